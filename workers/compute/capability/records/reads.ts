import * as z from "zod";
import { QuireError } from "../../../../core/errors.ts";
import { isObject } from "../../../../core/json.ts";
import { limits } from "../../../../core/limits/index.ts";
import { aggregateRecords, queryRecords } from "../../../../core/queries/index.ts";
import { type Query, sortSchema } from "../../../../core/queries/query.ts";
import { getRecord } from "../../../../core/records/index.ts";
import type { Scope } from "../../../../core/scope.ts";
import { formatBytes } from "../../../../core/streams.ts";
import { afterCollection, idSchema, namesSchema, optionsOf, recordCall, withCollection } from "./arguments.ts";
import { selectionOf, selectionSchema } from "./selection.ts";

const most = limits.functions.queryRecords;
const sizeSchema = z.int().min(1).max(most, `is more than the limit of ${most} records for one query`);
const offsetSchema = z.int().min(0);

/** `{total: -1}` and `{total: "desc"}` as the list that queries take. */
function listedSort(sort: unknown): unknown {
  if (!isObject(sort) || "field" in sort) return sort;
  const words: Record<string, string> = { 1: "asc", "-1": "desc" };
  return Object.entries(sort).map(([field, way]) => ({ field, direction: words[String(way)] ?? way }));
}

const querySchema = selectionSchema.extend({
  sort: z.preprocess(listedSort, sortSchema).optional(),
  fields: namesSchema.optional(),
  select: z.object({ fields: namesSchema }).optional(),
  expand: namesSchema.optional(),
  include: z.array(z.object({ relation: z.string() })).optional(),
  limit: sizeSchema.optional(),
  pageSize: sizeSchema.optional(),
  offset: offsetSchema.optional(),
  page: z
    .union([z.int().min(1), z.object({ limit: sizeSchema.optional(), offset: offsetSchema.optional() })])
    .optional(),
  cursor: z.string().optional(),
  includeTotal: z.boolean().optional(),
});

const query = recordCall(withCollection, querySchema.loose(), ({ scope }, args) => {
  const others = Object.fromEntries(Object.entries(args).filter(([key]) => !Object.hasOwn(querySchema.shape, key)));
  const [page, window] = typeof args.page === "number" ? [args.page, undefined] : [undefined, args.page];
  const usualSize = page ? limits.request.defaultPageSize : limits.functions.defaultQueryRecords;
  const size = args.limit ?? args.pageSize ?? window?.limit ?? usualSize;
  return readUpTo(scope, args.collection, size, {
    ...selectionOf(args, others),
    sort: args.sort,
    fields: args.fields ?? args.select?.fields,
    expand: args.expand ?? args.include?.map(({ relation }) => relation),
    cursor: args.cursor,
    offset: args.offset ?? window?.offset ?? (page && (page - 1) * size),
  });
});

/** A function may ask for more than the API's one page. */
async function readUpTo(scope: Scope, collection: string, size: number, query: Query): Promise<object> {
  const pageSize = (read: number): number => Math.min(size - read, limits.request.pageSize);
  let { data, meta } = await queryRecords(scope, collection, { ...query, pageSize: pageSize(0) });
  while (meta.nextCursor !== null && data.length < size) {
    if (JSON.stringify(data).length > limits.functions.queryBytes) {
      throw new QuireError(
        "LIMIT_EXCEEDED",
        `The records are larger than the limit of ${formatBytes(limits.functions.queryBytes)} for one query. Ask for fewer.`,
      );
    }
    const next = { ...query, offset: undefined, cursor: meta.nextCursor, pageSize: pageSize(data.length) };
    const more = await queryRecords(scope, collection, next);
    [data, meta] = [data.concat(more.data), more.meta];
  }
  return { data, meta: { ...meta, page: Math.floor((query.offset ?? 0) / size) + 1, pageSize: size } };
}

const OPERATIONS = ["sum", "avg", "min", "max"] as const;

const aggregateSchema = z.strictObject({
  ...selectionSchema.shape,
  operations: z
    .strictObject({ count: z.unknown(), sum: namesSchema, avg: namesSchema, min: namesSchema, max: namesSchema })
    .partial()
    .default({}),
  groupBy: namesSchema.optional(),
});

const aggregate = recordCall(withCollection, aggregateSchema, async ({ scope }, args) => {
  const { collection, operations, groupBy } = args;
  const wanted = OPERATIONS.flatMap((op) => (operations[op] ?? []).map((field) => ({ op, field })));
  const measures = {
    ...Object.fromEntries(wanted.map((measure, at) => [at, measure])),
    count: { op: "count" as const },
  };
  const totalsOf = (values: Record<string, unknown> = {}): object => {
    const found = wanted.map((measure, at) => ({ ...measure, value: values[at] }));
    const byOperation = [...Map.groupBy(found, ({ op }) => op)].map(([op, ones]) => [
      op,
      Object.fromEntries(ones.map(({ field, value }) => [field, value])),
    ]);
    return { count: values.count, ...Object.fromEntries(byOperation) };
  };

  const aggregation = { ...selectionOf(args), measures };
  const [whole, grouped] = await Promise.all([
    aggregateRecords(scope, collection, aggregation),
    groupBy && aggregateRecords(scope, collection, { ...aggregation, groupBy }),
  ]);
  const groups = grouped?.groups.map(({ key, values }) => ({
    key: Object.fromEntries(key.map((value, at) => [groupBy?.[at], value])),
    ...totalsOf(values),
  }));
  return { ...totalsOf(whole.groups[0]?.values), groups };
});

const get = recordCall(
  (args) => {
    const [, id, options] = afterCollection(args, 1);
    return { ...optionsOf(options), id };
  },
  z.object({ id: idSchema, expand: namesSchema.optional(), includeDeleted: z.boolean().optional() }),
  ({ scope }, { id, ...options }) => getRecord(scope, id, options),
);

export const RECORD_READS = { "records.query": query, "records.aggregate": aggregate, "records.get": get };
