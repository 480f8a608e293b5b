import { getCollection } from "../collections/load.ts";
import { invalid, QuireError } from "../errors.ts";
import { own } from "../json.ts";
import { locateField } from "../queries/fields.ts";
import type { Scope } from "../scope.ts";
import { type Change, creation, type Extras, type Plan, patch, replacement, requireVersion } from "./change.ts";
import type { Intent } from "./events.ts";
import { readVersion } from "./history.ts";
import { toJsonObject, withoutBinaryNoise } from "./json.ts";
import { getEntry } from "./read.ts";
import type { Entry, StoredRecord } from "./record.ts";
import { planRemoval } from "./removal.ts";
import { perform, type Write, type WriteOptions } from "./write.ts";

export type CreateOptions = WriteOptions & Extras;

export interface ChangeOptions extends CreateOptions {
  /** The write is refused unless the record is at this version. */
  version?: number;
  /** The record counts as missing unless it is in this collection. */
  collection?: string;
}

export function only([entry]: Entry[]): Entry {
  if (!entry) throw new QuireError("NOT_FOUND", "This write was saved earlier, and its record has since been erased.");
  return entry;
}

function creating(ref: string, data: unknown, extras: Extras = {}): Write {
  const plan = async (scope: Scope): Promise<Plan> => ({
    changes: [await creation(scope, await getCollection(scope, ref), data, extras)],
  });
  return { plan, intent: { verb: "created", collection: ref }, request: data };
}

export async function createRecord(
  scope: Scope,
  ref: string,
  data: unknown,
  options: CreateOptions = {},
): Promise<StoredRecord> {
  return only(await perform(scope, creating(ref, data, options), options)).record;
}

/** The key alone tells a repeat, whose data may differ: it can hold the time, or a file that was uploaded again. */
export async function createRecordOnce(scope: Scope, ref: string, data: unknown, key?: string): Promise<StoredRecord> {
  return only(await perform(scope, { ...creating(ref, data), request: null }, { idempotencyKey: key })).record;
}

interface Edit {
  request: unknown;
  includeDeleted?: boolean;
  change(scope: Scope, before: Entry): Promise<Change>;
}

async function edit(
  scope: Scope,
  id: string,
  options: ChangeOptions,
  { request, includeDeleted, change }: Edit,
): Promise<StoredRecord> {
  async function plan(scope: Scope): Promise<Plan> {
    const before = await getEntry(scope, id, { collection: options.collection, includeDeleted });
    requireVersion(before, options.version);
    return { changes: [await change(scope, before)] };
  }
  const intent: Intent = { verb: "updated", recordId: id };
  return only(await perform(scope, { plan, intent, request, contends: id }, options)).record;
}

/** Changes the fields that `fields` names. Each is replaced whole, an object or a list too. */
export function updateRecord(
  scope: Scope,
  id: string,
  fields: unknown,
  options: ChangeOptions = {},
): Promise<StoredRecord> {
  return edit(scope, id, options, {
    request: fields,
    change: (scope, before) => patch(scope, before, fields, options),
  });
}

/** Adds to a number, which counts as 0 if it is absent. No simultaneous increment is lost. */
export function incrementField(
  scope: Scope,
  id: string,
  field: string,
  by = 1,
  options: ChangeOptions = {},
): Promise<StoredRecord> {
  function change(scope: Scope, before: Entry): Promise<Change> {
    if (!Number.isFinite(by)) throw invalid({ field: "by", message: "must be a number" });
    const name = field.replace(/^data\./, "");
    const { path } = locateField(before.collection, `data.${name}`, "field");
    const current = own(before.record.data, name) ?? 0;
    if (name.includes(".") || typeof current !== "number") {
      throw invalid({ field: path, message: "is not a number at the top level of the record" });
    }
    return patch(scope, before, { [name]: withoutBinaryNoise(current + by) }, options);
  }
  return edit(scope, id, options, { request: [field, by], change });
}

/** Brings back a soft-deleted or expired record. `data` mends what the collection no longer accepts in it. */
export function restoreRecord(
  scope: Scope,
  id: string,
  options: ChangeOptions & { data?: unknown } = {},
): Promise<StoredRecord> {
  async function change(scope: Scope, before: Entry): Promise<Change> {
    const { status, data, expiresAt } = before.record;
    if (status === "active") throw new QuireError("CONFLICT", `The record "${id}" is not deleted.`);
    const mended = { ...data, ...toJsonObject(options.data ?? {}, "data") };
    const { after } = await replacement(scope, before, mended, options, "restored");
    const hasLapsed = after.record.expiresAt === expiresAt && Date.parse(expiresAt ?? "") <= Date.now();
    const record = {
      ...after.record,
      status: "active" as const,
      deletedAt: null,
      ...(hasLapsed && { expiresAt: null }),
    };
    return { before, after: { ...after, record } };
  }
  return edit(scope, id, options, { request: ["restore", options.data], includeDeleted: true, change });
}

/** Makes a new version with the data of an earlier one. Secrets have no history, and stay as they are. */
export function revertRecord(
  scope: Scope,
  id: string,
  toVersion: number,
  options: ChangeOptions = {},
): Promise<StoredRecord> {
  async function change(scope: Scope, before: Entry): Promise<Change> {
    const data = { ...(await readVersion(scope, before.record, toVersion)) };
    for (const { name, isSecret, immutable } of before.collection.properties) {
      if (!isSecret && !immutable) continue;
      const current = own(before.record.data, name);
      if (current === undefined) delete data[name];
      else data[name] = current;
    }
    return replacement(scope, before, data, options, "reverted");
  }
  return edit(scope, id, options, { request: ["revert", toVersion], change });
}

/** A soft delete can be undone. A hard one erases the record and its history, also after a soft one. */
export async function deleteRecord(
  scope: Scope,
  id: string,
  options: ChangeOptions & { hard?: boolean } = {},
): Promise<void> {
  const { hard = false, collection, version } = options;
  async function plan(scope: Scope): Promise<Plan> {
    const entry = await getEntry(scope, id, { collection, includeDeleted: hard });
    requireVersion(entry, version);
    return planRemoval(scope, [entry], hard ? "hard" : "soft");
  }
  await perform(scope, { plan, intent: { verb: "deleted", recordId: id }, request: hard, contends: id }, options);
}
