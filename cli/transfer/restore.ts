import type { Counts, Manifest, RestoreReport, RestoreState } from "../../core/backup/format.ts";
import { counted } from "../../core/text.ts";
import { CliError } from "../cli-error.ts";
import { call, listAll, type Site, send } from "../site.ts";
import { progress } from "../terminal.ts";
import { type Entry, inspectArchive, readArchive } from "./archive.ts";
import type { Transferred } from "./back-up.ts";
import { streamed } from "./streamed.ts";

export interface Restored extends Transferred {
  outcome: "restored" | "already-restored" | "checked";
}

/** Fills an empty workspace from an archive, making the workspace if there is none. */
export async function restore(site: Site, path: string, { dryRun }: { dryRun: boolean }): Promise<Restored> {
  progress(`Checking ${path}`);
  const { manifest, counts } = await inspectArchive(path);
  const workspaces = await listAll<{ slug: string }>(site, "/_/api/workspaces");
  if (!workspaces.some(({ slug }) => slug === site.workspace)) {
    if (dryRun) return { outcome: "checked", counts, warnings: [] };
    await call(site, "POST", "/_/api/workspaces", { slug: site.workspace, name: manifest.workspace.name });
  }

  const restores = `/_/api/workspaces/${site.workspace}/restores`;
  const state = await call<RestoreState>(site, "POST", `${restores}?dryRun=${dryRun}`, manifest);
  if (state.isFinished) return { outcome: "already-restored", counts, warnings: [] };
  const warnings = warningsOf(site, manifest, state);
  if (dryRun) return { outcome: "checked", counts, warnings };

  try {
    const base = `${restores}/${manifest.id}`;
    await sendEntries(site, base, readArchive(path), counts);
    progress("Making the indexes");
    const report = await call<RestoreReport>(site, "POST", `${base}/finish`, { counts });
    return { outcome: "restored", counts, warnings: [...warnings, ...report.warnings] };
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    throw new CliError(`${error.message}\nThe restore is unfinished. Run the same command again to finish it.`, {
      cause: error,
    });
  }
}

function warningsOf(site: Site, { workspace }: Manifest, { renamed }: RestoreState): string[] {
  const warnings: string[] = [];
  if (renamed > 0) {
    warnings.push(`Pages, functions and triggers whose ids another workspace here has get new ones (${renamed}).`);
  }
  if (workspace.slug !== site.workspace) {
    warnings.push(`Addresses that were written out with /${workspace.slug}/ in them are kept as they are.`);
  }
  return warnings;
}

async function sendEntries(site: Site, base: string, entries: AsyncGenerator<Entry>, totals: Counts): Promise<void> {
  const sent = new Map<string, number>();
  for await (const entry of entries) {
    if ("attachment" in entry) {
      progress(`Restoring ${entry.attachment}`);
      await send(site, `${base}/attachments/${entry.attachment}`, { method: "PUT", ...streamed(bytesFrom(entries)) });
    } else if ("table" in entry) {
      const { table, rows } = entry;
      await call(site, "POST", `${base}/tables/${table}`, { rows });
      const done = (sent.get(table) ?? 0) + rows.length;
      sent.set(table, done);
      progress(`Restoring ${table}: ${done.toLocaleString("en-US")} of ${counted(totals[table] ?? 0, "row")}`);
    }
  }
}

/** Takes one attachment's lines from the archive, and leaves the rest. */
async function* bytesFrom(entries: AsyncGenerator<Entry>): AsyncGenerator<Uint8Array> {
  for (let next = await entries.next(); !next.done && "bytes" in next.value; next = await entries.next()) {
    yield Buffer.from(next.value.bytes, "base64");
  }
}
