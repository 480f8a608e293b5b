import { getCollection } from "../collections/load.ts";
import { readOnly } from "../db/definitions.ts";
import { invalid, QuireError } from "../errors.ts";
import { expandRecords } from "../queries/expand.ts";
import type { Scope } from "../scope.ts";
import { loadEntries } from "./entries.ts";
import type { Entry, StoredRecord } from "./record.ts";
import { openSecrets } from "./secrets.ts";

export interface Lookup {
  /** The record counts as missing unless it is in this collection. */
  collection?: string;
  includeDeleted?: boolean;
}

export interface ReadOptions extends Lookup {
  expand?: readonly string[];
}

export function noSuchRecord(id: string): QuireError {
  return new QuireError("NOT_FOUND", `There is no record "${id}".`);
}

/** The records with these ids that the look-up may see. */
export async function findEntries(scope: Scope, ids: readonly string[], lookup: Lookup): Promise<Map<string, Entry>> {
  if (ids.some((id) => typeof id !== "string")) throw invalid({ field: "id", message: "must be the id of a record" });
  const [entries, within] = await Promise.all([
    loadEntries(scope, ids),
    lookup.collection === undefined ? undefined : getCollection(scope, lookup.collection),
  ]);
  for (const [id, { collection, record }] of entries) {
    const isHidden = record.status !== "active" && !lookup.includeDeleted;
    if (isHidden || (within && within.id !== collection.id)) entries.delete(id);
  }
  return entries;
}

export async function getEntry(scope: Scope, id: string, lookup: Lookup = {}): Promise<Entry> {
  const entry = (await findEntries(scope, [id], lookup)).get(id);
  if (!entry) throw noSuchRecord(id);
  return entry;
}

export function findRecord(scope: Scope, id: string, options: ReadOptions = {}): Promise<StoredRecord | undefined> {
  return readOnly(scope, async (scope) => {
    const entry = (await findEntries(scope, [id], options)).get(id);
    return entry && (await expandRecords(scope, entry.collection, [entry.record], options.expand))[0];
  });
}

export async function getRecord(scope: Scope, id: string, options: ReadOptions = {}): Promise<StoredRecord> {
  const record = await findRecord(scope, id, options);
  if (!record) throw noSuchRecord(id);
  return record;
}

/** A record's secret fields in the clear: those named, or all that have a value. */
export async function revealSecrets(
  scope: Scope,
  id: string,
  fields?: readonly string[],
): Promise<Record<string, string>> {
  const { collection, secrets } = await readOnly(scope, (scope) => getEntry(scope, id));
  const names = fields?.map((name) => name.replace(/^data\./, ""));
  const plain = names?.find((name) => !collection.properties.some((one) => one.name === name && one.isSecret));
  if (plain !== undefined) throw invalid({ field: "fields", message: `"${plain}" is not a secret field` });
  const wanted = Object.entries(secrets).filter(([name]) => names?.includes(name) ?? true);
  return openSecrets(scope.env, Object.fromEntries(wanted));
}
