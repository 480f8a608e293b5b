import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { isObject, type Json, type JsonObject } from "../../core/json.ts";
import { DAY, HOUR, MINUTE } from "../../core/limits/units.ts";
import { CliError } from "../cli-error.ts";
import { call, listAll, type Site, SiteError } from "../site.ts";
import { placeOfField, readJson, shown } from "./json-file.ts";
import { stemsIn } from "./read.ts";
import { readApplied, recordApplied } from "./snapshot.ts";

/** A file of sample records, or of sample users. */
export interface Samples {
  path: string;
  /** The collection's slug. Users have none. */
  slug?: string;
  rows: JsonObject[];
}

const ROWS_PER_CALL = 1000;
const RELATIVE_TIME = /^@(now|today)(?:([+-]\d+)([dhm]))?$/;
const REFERENCE = /^@([a-z0-9-]+)\/(.+)$/;
const UNITS: Record<string, number> = { d: DAY, h: HOUR, m: MINUTE };

function keyOf({ slug }: Samples): string {
  return slug ? `records/${slug}` : "users";
}

function readRows(path: string): JsonObject[] {
  const rows = readJson(path);
  if (Array.isArray(rows) && rows.every(isObject)) return rows;
  throw new CliError(`${shown(path)}:1:1: must hold a list of objects`);
}

/** The samples that are due: those never loaded before, whose collection (or list of users) is missing or empty. */
export async function dueSamples(site: Site, folder: string): Promise<Samples[]> {
  const records = stemsIn(join(folder, "records"), /\.json$/).map((stem) => ({
    path: `${stem}.json`,
    slug: basename(stem),
  }));
  const files = [{ path: join(folder, "users.json") }, ...records].filter(({ path }) => existsSync(path));
  const applied = await readApplied(site);

  const due: Samples[] = [];
  for (const file of files) {
    const samples: Samples = { ...file, rows: readRows(file.path) };
    if (samples.rows.length > 0 && !applied.has(keyOf(samples)) && (await isEmpty(site, samples))) due.push(samples);
  }
  return due;
}

async function isEmpty(site: Site, { slug }: Samples): Promise<boolean> {
  try {
    const list = slug ? `/records/slug/${slug}?all=true&pageSize=1` : "/users?pageSize=1";
    return (await call<{ data: unknown[] }>(site, "GET", list)).data.length === 0;
  } catch (error) {
    if (error instanceof SiteError && error.status === 404) return true;
    throw error;
  }
}

/** Loads each file after those that it refers to. */
export async function loadSamples(site: Site, due: readonly Samples[]): Promise<void> {
  const waiting = new Set(due);
  const load = async (samples: Samples): Promise<void> => {
    if (!waiting.delete(samples)) return;
    const targets = new Set(referencesIn(samples.rows).map((reference) => REFERENCE.exec(reference)?.[1] ?? ""));
    for (const other of due) if (other.slug && targets.has(other.slug)) await load(other);

    await (samples.slug ? loadRecords(site, samples, await idsOfSamples(site, targets)) : loadUsers(site, samples));
    await recordApplied(site, [{ key: keyOf(samples), fileHash: "", siteHash: "" }]);
  };
  for (const samples of due) await load(samples);
}

function referencesIn(value: Json): string[] {
  if (typeof value === "string") return REFERENCE.test(value) ? [value] : [];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(referencesIn) : [];
}

interface SampleRecord {
  id: string;
  metadata?: { sample?: string };
}

/** Record ids by the reference that names them. A sample keeps its `$key` in its metadata for this. */
async function idsOfSamples(site: Site, slugs: Iterable<string>): Promise<Map<string, string>> {
  const ids = new Map<string, string>();
  for (const slug of slugs) {
    const records = await listAll<SampleRecord>(site, `/records/slug/${slug}`).catch(() => []);
    for (const { id, metadata } of records) if (metadata?.sample) ids.set(`@${slug}/${metadata.sample}`, id);
  }
  return ids;
}

/** Rows go in rounds, so that one may refer to another of the same file. */
async function loadRecords(site: Site, { path, slug, rows }: Samples, ids: Map<string, string>): Promise<void> {
  const unknownIn = (row: JsonObject): string[] => referencesIn(row).filter((reference) => !ids.has(reference));
  for (let waiting = rows; waiting[0]; ) {
    const ready = waiting.filter((row) => unknownIn(row).length === 0).slice(0, ROWS_PER_CALL);
    if (ready.length === 0) {
      throw new CliError(
        `${placeOfField(path, `[${rows.indexOf(waiting[0])}]`)}: no sample is named ${unknownIn(waiting[0])[0]}`,
      );
    }
    const records = ready.map(({ $key, ...data }) => ({
      data: resolved(data, ids),
      metadata: $key ? { sample: $key } : {},
    }));
    const creating = call<{ data: SampleRecord[] }>(site, "POST", "/records/bulk", { recordSlug: slug, records });
    const { data } = await atRow(path, creating, (row) => rows.indexOf(ready[row] ?? {}));
    for (const { id, metadata } of data) if (metadata?.sample) ids.set(`@${slug}/${metadata.sample}`, id);
    waiting = waiting.filter((row) => !ready.includes(row));
  }
}

async function loadUsers(site: Site, { path, rows }: Samples): Promise<void> {
  for (const [index, user] of rows.entries()) await atRow(path, call(site, "POST", "/users", user), () => index);
}

async function atRow<Result>(
  path: string,
  work: Promise<Result>,
  indexInFile: (sent: number) => number,
): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    const { field = "", row = 1, message = error.message } = error.details[0] ?? {};
    const name = field.replace(/^(records\[\d+\]\.)?(data\.)?/, "");
    throw new CliError(
      `${placeOfField(path, `[${indexInFile(row - 1)}].${name}`)}: ${name ? `${name}: ` : ""}${message}`,
    );
  }
}

function resolved(data: JsonObject, ids: ReadonlyMap<string, string>): JsonObject {
  return JSON.parse(JSON.stringify(data), (_key, value: Json) => {
    if (typeof value !== "string") return value;
    const [, base, amount = 0, unit = "d"] = RELATIVE_TIME.exec(value) ?? [];
    if (!base) return ids.get(value) ?? value;
    const time = new Date(Date.now() + Number(amount) * (UNITS[unit] ?? 0)).toISOString();
    return base === "today" ? time.slice(0, "YYYY-MM-DD".length) : time;
  });
}
