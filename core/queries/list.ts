import type { Collection } from "../collections/collection.ts";
import { getCollection } from "../collections/load.ts";
import { readOnly } from "../db/definitions.ts";
import { sql } from "../db/sql.ts";
import { limits } from "../limits/index.ts";
import type { StoredRecord } from "../records/record.ts";
import type { Scope } from "../scope.ts";
import { selectCached } from "./cached.ts";
import { expandRecords } from "./expand.ts";
import { planListing, planQuery, readPage } from "./page.ts";
import { projection } from "./projection.ts";
import type { Query } from "./query.ts";
import type { Titles } from "./titles.ts";

export interface ListMeta {
  total: number;
  page: number;
  pageSize: number;
  hasMore: boolean;
  nextCursor: string | null;
}

export interface RecordList {
  /** With `fields`, each record has those and its id alone. */
  data: StoredRecord[];
  meta: ListMeta;
  titles: Titles;
}

/** Throws what running the query would, without running it. */
export function checkQuery(collection: Collection, query: Query): void {
  planQuery(collection, query);
  projection(collection, query.fields);
}

async function list(
  scope: Scope,
  collection: Collection,
  query: Query,
): Promise<{ records: string[]; meta: ListMeta; titles: Titles }> {
  const plan = await planListing(scope, collection, query);
  const [{ records, titles, nextCursor }, [counted]] = await Promise.all([
    readPage(scope, plan, query.titles),
    selectCached<{ total: number }>(scope, collection, sql`count(*) AS total FROM records WHERE ${plan.condition}`, 1),
  ]);
  const { offset, pageSize } = plan;
  const page = Math.floor(offset / pageSize) + 1;
  return {
    records,
    titles,
    meta: { total: counted?.total ?? 0, page, pageSize, hasMore: nextCursor !== null, nextCursor },
  };
}

async function shape(scope: Scope, collection: Collection, query: Query, records: string[]): Promise<StoredRecord[]> {
  const project = projection(collection, query.fields);
  const parsed = records.map((json) => JSON.parse(json) as StoredRecord);
  return (await expandRecords(scope, collection, parsed, query.expand)).map(project);
}

export function queryRecords(scope: Scope, ref: string, query: Query = {}): Promise<RecordList> {
  return readOnly(scope, async (scope) => {
    const collection = await getCollection(scope, ref);
    const { records, ...rest } = await list(scope, collection, query);
    return { data: await shape(scope, collection, query, records), ...rest };
  });
}

/** `{data, meta}` as JSON. Records that need no reshaping go from the database to the caller unparsed. */
export function queryRecordsAsJson(scope: Scope, ref: string, query: Query): Promise<string> {
  return readOnly(scope, async (scope) => {
    const collection = await getCollection(scope, ref);
    const { records, meta } = await list(scope, collection, query);
    if (!query.fields?.length && !query.expand?.length)
      return `{"data":[${records.join()}],"meta":${JSON.stringify(meta)}}`;
    return JSON.stringify({ data: await shape(scope, collection, query, records), meta });
  });
}

/** Every record that matches, a page at a time. It follows cursors and counts nothing, so memory stays flat. */
export async function* walkRecords(
  scope: Scope,
  ref: string,
  query: Omit<Query, "page" | "offset" | "cursor"> = {},
  pageSize = query.pageSize ?? limits.request.pageSize,
): AsyncGenerator<Omit<RecordList, "meta">> {
  let cursor: string | null = "";
  while (cursor !== null) {
    const paging: Query = { page: 1, offset: 0, cursor };
    const { nextCursor, ...page } = await readOnly(scope, async (scope) => {
      const collection = await getCollection(scope, ref);
      const plan = await planListing(scope, collection, { ...query, ...paging });
      const { records, ...rest } = await readPage(scope, { ...plan, pageSize }, query.titles);
      return { data: await shape(scope, collection, query, records), ...rest };
    });
    if (page.data.length > 0) yield page;
    cursor = nextCursor;
  }
}
