import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Counts, Manifest, TablePage } from "../../core/backup/format.ts";
import { counted } from "../../core/text.ts";
import { call, type Site, SiteError, send } from "../site.ts";
import { progress } from "../terminal.ts";
import type { Entry } from "./archive.ts";
import { saveFile } from "./save-file.ts";

export interface Transferred {
  counts: Counts;
  warnings: string[];
}

/** Writes the whole workspace to one archive, holding a page of it at a time. */
export async function backUp(site: Site, path: string): Promise<Transferred> {
  const base = `/_/api/workspaces/${site.workspace}/backup`;
  const manifest = await call<Manifest>(site, "GET", base);
  const counts: Counts = {};
  const warnings: string[] = [];

  async function* attachment(name: string): AsyncGenerator<Entry> {
    const response = await send(site, `${base}/attachments/${name}`).catch((error: unknown) => {
      if (!(error instanceof SiteError) || error.status !== 404) throw error;
      warnings.push(`The content of ${name} is no longer stored, so the archive lacks it.`);
    });
    if (!response) return;
    yield { attachment: name };
    for await (const bytes of response.body ?? []) yield { bytes: Buffer.from(bytes).toString("base64") };
    yield { endOfAttachment: name };
  }

  async function* entries(): AsyncGenerator<Entry> {
    yield { manifest };
    for (const table of manifest.tables) {
      counts[table] = 0;
      for (let cursor: string | null = ""; cursor !== null; ) {
        const page: TablePage = await call(site, "GET", `${base}/tables/${table}?${new URLSearchParams({ cursor })}`);
        for (const name of page.attachments) yield* attachment(name);
        if (page.rows.length > 0) yield { table, rows: page.rows };
        counts[table] += page.rows.length;
        progress(`Reading ${table}: ${counted(counts[table], "row")}`);
        cursor = page.nextCursor;
      }
    }
    yield { counts };
  }

  async function* lines(): AsyncGenerator<string> {
    for await (const entry of entries()) yield `${JSON.stringify(entry)}\n`;
  }

  await saveFile(path, (file) => pipeline(lines, createGzip(), file));
  if ((await call<Manifest>(site, "GET", base)).stamp !== manifest.stamp) {
    warnings.push(
      "The workspace changed during the export, so the archive may have some of those changes and not others.",
    );
  }
  return { counts, warnings };
}
