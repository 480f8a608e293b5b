import { getCollection } from "../collections/load.ts";
import { asQuireError, type ErrorDetail, type Failure, invalid, QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { type Change, creation, type Extras, type Plan, patch, placeIn, requireVersion } from "./change.ts";
import { findEntries, type Lookup, noSuchRecord } from "./read.ts";
import type { Entry, StoredRecord } from "./record.ts";
import { planRemoval } from "./removal.ts";
import { perform, type WriteOptions } from "./write.ts";

export interface NewRecord extends Extras {
  data: unknown;
}

export interface RecordPatch extends NewRecord {
  id: string;
  version?: number;
}

export type BulkOptions = WriteOptions & Pick<Lookup, "collection">;

function requireWithinLimit(items: readonly unknown[]): void {
  if (!Array.isArray(items)) throw invalid({ field: "records", message: "must be a list" });
  if (items.length <= limits.data.bulkRecords) return;
  throw new QuireError(
    "LIMIT_EXCEEDED",
    `${items.length} records are more than the limit of ${limits.data.bulkRecords} in one call.`,
  );
}

/** Plans each item, and refuses all if any is invalid, naming each such one by its place. */
async function planEach<Item>(
  items: readonly Item[],
  plan: (item: Item) => Promise<Change | undefined>,
): Promise<Plan> {
  const changes: Change[] = [];
  const problems: ErrorDetail[] = [];
  for (const [index, item] of items.entries()) {
    try {
      const change = await plan(item);
      if (change) changes.push({ ...change, index });
    } catch (error) {
      if (!(error instanceof QuireError)) throw error;
      if (!error.details) throw new QuireError(error.code, `records[${index}]: ${error.message}`);
      problems.push(...error.details.map(({ field, message }) => ({ ...placeIn(index, field), message })));
      if (problems.length >= limits.data.problems) break;
    }
  }
  if (problems.length > 0) throw invalid(...problems);
  return { changes };
}

function refuseRepeats(ids: readonly string[]): void {
  const repeat = ids.findIndex((id, index) => ids.indexOf(id) !== index);
  if (repeat !== -1) throw invalid({ ...placeIn(repeat, "id"), message: "is given twice" });
}

function pick(entries: Map<string, Entry>, id: string): Entry {
  const entry = entries.get(id);
  if (!entry) throw noSuchRecord(id);
  return entry;
}

export async function bulkCreate(
  scope: Scope,
  ref: string,
  items: readonly NewRecord[],
  options: WriteOptions = {},
): Promise<StoredRecord[]> {
  requireWithinLimit(items);
  async function plan(scope: Scope): Promise<Plan> {
    const collection = await getCollection(scope, ref);
    return planEach(items, (item) => creation(scope, collection, item.data, item));
  }
  const intent = { verb: "created" as const, isBulk: true, collection: ref };
  return (await perform(scope, { plan, intent, request: items }, options)).map(({ record }) => record);
}

export async function bulkUpdate(
  scope: Scope,
  items: readonly RecordPatch[],
  options: BulkOptions = {},
): Promise<StoredRecord[]> {
  requireWithinLimit(items);
  const ids = items.map(({ id }) => id);
  refuseRepeats(ids);

  async function plan(scope: Scope): Promise<Plan> {
    const entries = await findEntries(scope, ids, { collection: options.collection });
    return planEach(items, (item) => {
      const before = pick(entries, item.id);
      requireVersion(before, item.version);
      return patch(scope, before, item.data, item);
    });
  }
  const intent = { verb: "updated" as const, isBulk: true, recordId: ids[0] };
  return (await perform(scope, { plan, intent, request: items }, options)).map(({ record }) => record);
}

/** Returns how many records were named. */
export async function bulkDelete(
  scope: Scope,
  ids: readonly string[],
  options: BulkOptions & { hard?: boolean } = {},
): Promise<number> {
  requireWithinLimit(ids);
  const { hard = false, collection } = options;
  const distinct = [...new Set(ids)];
  async function plan(scope: Scope): Promise<Plan> {
    const entries = await findEntries(scope, distinct, { collection, includeDeleted: hard });
    return planRemoval(
      scope,
      distinct.map((id) => pick(entries, id)),
      hard ? "hard" : "soft",
    );
  }
  const intent = { verb: "deleted" as const, isBulk: true, recordId: ids[0] };
  await perform(scope, { plan, intent, request: [ids, hard] }, options);
  return distinct.length;
}

type BatchItem<Result> =
  { index: number; success: true; record: Result } | { index: number; success: false; error: Failure };

export interface BatchResult<Result> {
  results: BatchItem<Result>[];
  succeeded: number;
  failed: number;
  /** Items that were not tried, after `stopOnError` met a failure. */
  skipped: number;
}

/** Writes items in order, each succeeding or failing alone. */
export async function runBatch<Item, Result>(
  items: readonly Item[],
  write: (item: Item, index: number) => Promise<Result>,
  { stopOnError = false }: { stopOnError?: boolean } = {},
): Promise<BatchResult<Result>> {
  requireWithinLimit(items);
  const results: BatchItem<Result>[] = [];
  for (const [index, item] of items.entries()) {
    try {
      results.push({ index, success: true, record: await write(item, index) });
    } catch (thrown) {
      // Even a fault of the server is reported in its place: the caller must learn which items were saved.
      const error = asQuireError(thrown);
      if (error !== thrown) console.error("An item of a batch failed:", thrown);
      results.push({ index, success: false, error: error.toJSON() });
      if (stopOnError) break;
    }
  }
  const succeeded = results.filter(({ success }) => success).length;
  return { results, succeeded, failed: results.length - succeeded, skipped: items.length - results.length };
}
