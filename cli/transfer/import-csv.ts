import { createReadStream, statSync } from "node:fs";
import type { ErrorDetail } from "../../core/errors.ts";
import { formatBytes } from "../../core/streams.ts";
import { call, listAll, type Site, SiteError, send } from "../site.ts";
import { progress } from "../terminal.ts";
import { streamed } from "./streamed.ts";

export interface CsvImport {
  collection: string;
  options: Record<string, string>;
  create: boolean;
  dryRun: boolean;
}

interface Definition {
  recordSlug: string;
  properties: { name: string; type: string }[];
}

export interface CsvResult {
  imported: number;
  warnings: ErrorDetail[];
  /** The collection that was made from the file, or on a dry run would be. */
  created?: Definition;
}

interface Proposal {
  collection: Definition;
  rows: number;
  problems: ErrorDetail[];
  warnings: ErrorDetail[];
}

export async function importCsv(site: Site, path: string, request: CsvImport): Promise<CsvResult> {
  const { collection, options, create, dryRun } = request;
  const importInto = (ref: string): Promise<CsvResult> =>
    upload(site, `/records/slug/${encodeURIComponent(ref)}/import`, { ...options, dryRun: String(dryRun) }, path);
  if (!create) return importInto(collection);

  const proposal = await upload<Proposal>(site, "/collections/propose", { ...options, name: collection }, path);
  const { collection: created, rows, problems, warnings } = proposal;
  const existing = await listAll<Definition>(site, "/collections");
  if (existing.some(({ recordSlug }) => recordSlug === created.recordSlug)) return importInto(created.recordSlug);
  if (problems.length > 0) throw new SiteError(400, "The file has rows that cannot be read.", problems);
  if (dryRun) return { imported: rows, warnings, created };

  const { id } = await call<{ id: string }>(site, "POST", "/collections", created);
  try {
    return { ...(await importInto(created.recordSlug)), created };
  } catch (error) {
    // Only a refusal shows that nothing was stored. After a lost connection, the rows may be there.
    if (error instanceof SiteError && error.status < 500) await call(site, "DELETE", `/collections/${id}?hard=true`);
    throw error;
  }
}

async function upload<Answer>(site: Site, route: string, query: Record<string, string>, path: string): Promise<Answer> {
  const { size } = statSync(path);
  async function* bytes(): AsyncGenerator<Uint8Array> {
    let sent = 0;
    for await (const chunk of createReadStream(path)) {
      sent += chunk.length;
      progress(`Sending ${formatBytes(sent)} of ${formatBytes(size)}`);
      yield chunk;
    }
    progress(`Sent ${formatBytes(size)}. Reading the rows…`);
  }
  const init = { method: "POST", headers: { "Content-Type": "text/csv" }, ...streamed(bytes()) };
  return (await send(site, `${route}?${new URLSearchParams(query)}`, init)).json() as Promise<Answer>;
}
