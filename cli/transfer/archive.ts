import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { ARCHIVE_FORMAT, ARCHIVE_VERSION, type Counts, type Manifest, type Row } from "../../core/backup/format.ts";
import { messageOf } from "../../core/errors.ts";
import { CliError } from "../cli-error.ts";

/** One line of an archive, which is JSON Lines in gzip. An attachment's bytes follow its name, and it precedes its row. */
export type Entry =
  | { manifest: Manifest }
  | { attachment: string }
  | { bytes: string }
  | { endOfAttachment: string }
  | { table: string; rows: Row[] }
  | { counts: Counts };

const GZIP_MARK = 0x1f8b;

export async function isGzip(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    return (await file.read(Buffer.alloc(2), 0, 2, 0)).buffer.readUInt16BE() === GZIP_MARK;
  } finally {
    await file.close();
  }
}

/** Only `\n` ends a line. Node's readline would also split at U+2028, which JSON leaves as it is. */
async function* linesOf(path: string): AsyncGenerator<string> {
  // A failure of either stream reaches the loop.
  const text = pipeline(createReadStream(path), createGunzip(), () => undefined).setEncoding("utf8");
  let pending = "";
  for await (const piece of text) {
    const [first = "", ...others] = String(piece).split("\n");
    pending += first;
    for (const next of others) {
      yield pending;
      pending = next;
    }
  }
}

export async function* readArchive(path: string): AsyncGenerator<Entry> {
  try {
    for await (const line of linesOf(path)) yield JSON.parse(line);
  } catch (cause) {
    throw new CliError(`${path} is damaged, or is not a Quire archive: ${messageOf(cause)}`, { cause });
  }
}

/** Reads the archive to its end, so that nothing is written from one that is damaged. */
export async function inspectArchive(path: string): Promise<{ manifest: Manifest; counts: Counts }> {
  let manifest: Manifest | undefined;
  let counts: Counts | undefined;
  for await (const entry of readArchive(path)) {
    manifest ??= manifestIn(entry, path);
    counts = "counts" in entry ? entry.counts : undefined;
  }
  if (!manifest || !counts) throw new CliError(`${path} is damaged: it ends too soon.`);
  return { manifest, counts };
}

function manifestIn(first: Entry, path: string): Manifest {
  const { manifest }: { manifest?: Manifest } = Object(first);
  if (manifest?.format !== ARCHIVE_FORMAT) throw new CliError(`${path} is not a Quire archive.`);
  if (manifest.version > ARCHIVE_VERSION) {
    throw new CliError(
      `${path} has format ${manifest.version}, and this Quire reads up to ${ARCHIVE_VERSION}. Upgrade it.`,
    );
  }
  return manifest;
}
