import { QuireError } from "../../errors.ts";
import type { Json } from "../../json.ts";
import { type Aggregation, aggregateRecords, type Query, queryRecords } from "../../queries/index.ts";
import type { StoredRecord } from "../../records/index.ts";
import type { SortKey } from "../definition/data-source.ts";
import type { Visit } from "../visit.ts";
import type { Field } from "./fields.ts";
import { allOf, reachOf } from "./reach.ts";
import type { Source, Where } from "./source.ts";

/** The title of each referenced record, by its id. */
export type Titles = Record<string, string>;

export interface Rows {
  records: StoredRecord[];
  titles: Titles;
  total: number;
  nextCursor?: string | null;
}

export interface RowsRequest extends Pick<Query, "page" | "pageSize" | "cursor" | "sortByTitle"> {
  /** Narrows the source's reach. Nothing widens it. */
  where?: Where;
  /** Text to find in any field. Only for a source that shows them all, and has no search of its own. */
  search?: string;
  sort?: SortKey[];
  /** The fields that will be shown, so that references among them get their titles. */
  showing?: readonly Field[];
}

export async function readRows(visit: Visit, source: Source, request: RowsRequest): Promise<Rows> {
  const reach = await reachOf(visit, source);
  if (!reach) return { records: [], titles: {}, total: 0 };
  const { where, search = reach.search, sort = source.sort, showing = [], ...paging } = request;
  const { data, meta, titles } = await queryRecords(visit.scope, source.collection.id, {
    ...reach,
    ...paging,
    search,
    where: allOf(reach.where, where),
    sort,
    titles: [...new Set(showing.filter((field) => field.target).map((field) => field.name))],
  });
  return { records: data, titles: titles ?? {}, total: meta.total, nextCursor: meta.nextCursor };
}

export interface Found {
  record: StoredRecord;
  titles: Titles;
}

/** The record with this id, if the source reaches it. With no id, the first that it reaches. */
export async function readOne(
  visit: Visit,
  source: Source,
  { id, showing }: { id?: string; showing?: readonly Field[] } = {},
): Promise<Found | undefined> {
  const where = id === undefined ? undefined : { id: { eq: id } };
  const { records, titles } = await readRows(visit, source, { where, showing, pageSize: 1 });
  return records[0] && { record: records[0], titles };
}

/** One answer for a record that is gone and one that is out of reach, so that neither reveals the other. */
export function outOfReach(): QuireError {
  return new QuireError("NOT_FOUND", "That record is not on this page any more. It may have been changed or deleted.");
}

export interface Group {
  key: Json[];
  value: number | null;
}

export interface GroupsRequest {
  where?: Where;
  measure?: NonNullable<Aggregation["measures"]>[string];
  groupBy?: Aggregation["groupBy"];
}

/** One figure for each group of the records that a source reaches: their count, unless another is asked for. */
export async function readGroups(
  visit: Visit,
  source: Source,
  { where, measure = { op: "count" }, groupBy }: GroupsRequest,
): Promise<{ groups: Group[]; titles: Titles }> {
  const reach = await reachOf(visit, source);
  if (!reach) return { groups: [], titles: {} };
  const { groups, titles } = await aggregateRecords(visit.scope, source.collection.id, {
    ...reach,
    where: allOf(reach.where, where),
    measures: { value: measure },
    groupBy,
    timeZone: visit.request.timeZone,
  });
  return {
    groups: groups.map(({ key, values }) => ({ key, value: typeof values.value === "number" ? values.value : null })),
    titles: titles ?? {},
  };
}
