import type { ChangeOptions, StoredRecord } from "../../../../core/records/index.ts";
import * as records from "../../../../core/records/index.ts";
import { own } from "../../../../core/records/json.ts";
import type { JsonObject } from "../../../../core/view/json.ts";
import type { Caller } from "../call.ts";

// Writes of one record. In a dry run each is checked, not saved, and seen by the run's later calls for that record.

export function kept({ dryRun }: Caller, record: StoredRecord): StoredRecord {
  dryRun?.records.set(record.id, record);
  return record;
}

export function optionsFor<Options>({ dryRun }: Caller, options: Options): Options & { dryRun: boolean } {
  return { ...options, dryRun: dryRun !== undefined };
}

export async function create(caller: Caller, collection: string, data: unknown, options = {}): Promise<StoredRecord> {
  return kept(caller, await records.createRecord(caller.scope, collection, data, optionsFor(caller, options)));
}

export async function update(
  caller: Caller,
  id: string,
  data: JsonObject,
  options: ChangeOptions,
): Promise<StoredRecord> {
  const unsaved = caller.dryRun?.recall(id);
  if (unsaved) return kept(caller, { ...unsaved, data: { ...unsaved.data, ...data }, version: unsaved.version + 1 });
  return kept(caller, await records.updateRecord(caller.scope, id, data, optionsFor(caller, options)));
}

export async function increment(
  caller: Caller,
  { id, field, by, ...options }: ChangeOptions & { id: string; field: string; by: number },
): Promise<StoredRecord> {
  const unsaved = caller.dryRun?.recall(id);
  if (unsaved) return update(caller, id, { [field]: Number(own(unsaved.data, field) ?? 0) + by }, options);
  return kept(caller, await records.incrementField(caller.scope, id, field, by, optionsFor(caller, options)));
}

export async function remove(caller: Caller, id: string, options: ChangeOptions & { hard?: boolean }): Promise<object> {
  if (!caller.dryRun?.recall(id)) await records.deleteRecord(caller.scope, id, optionsFor(caller, options));
  caller.dryRun?.records.set(id, null);
  return { id, deleted: true };
}
