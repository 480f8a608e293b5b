import * as z from "zod";
import type { Collection } from "../collections/collection.ts";
import { getCollection } from "../collections/load.ts";
import { readOnly } from "../db/definitions.ts";
import { join, raw, type Sql, select, sql } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import type { Json } from "../json.ts";
import { limits } from "../limits/index.ts";
import { withoutBinaryNoise } from "../records/json.ts";
import type { Scope } from "../scope.ts";
import { validate } from "../validate.ts";
import { BUCKETS, bucketSql } from "./buckets.ts";
import { selectCached } from "./cached.ts";
import { type Field, resolveField } from "./fields.ts";
import type { Selection } from "./query.ts";
import { compileSelection } from "./selection.ts";
import { mergeTitles, type Titles, titlesSql } from "./titles.ts";

const measureSchema = z.strictObject({
  op: z.enum(["count", "sum", "avg", "average", "min", "max"]),
  /** Without one, `count` counts records. */
  field: z.string().optional(),
});
const groupingSchema = z.union([z.string(), z.strictObject({ field: z.string(), bucket: z.enum(BUCKETS).optional() })]);

export const aggregationSchema = z.object({
  measures: z
    .record(z.string(), measureSchema)
    .refine(
      (all) => Object.keys(all).length <= limits.data.measures,
      `has more than the limit of ${limits.data.measures}`,
    )
    .default({ count: { op: "count" } }),
  groupBy: z.array(groupingSchema).max(limits.data.groupFields).default([]),
  timeZone: z.string().default("UTC"),
});

export type Measure = z.output<typeof measureSchema>;
export type Grouping = z.output<typeof groupingSchema>;
export type Aggregation = Selection & z.input<typeof aggregationSchema>;

export interface Group {
  /** One value for each of `groupBy`. A bucket is given by its first day. */
  key: Json[];
  /** Over no values, a count or a sum is 0 and the others are null. */
  values: Record<string, number | string | null>;
}

export interface Aggregate {
  /** In the order of their keys. Without `groupBy` there is exactly one. */
  groups: Group[];
  /** Of the references that are grouped by. */
  titles: Titles;
}

type Row = Record<string, number | string | null>;

function measureSql(collection: Collection, { op, field: name }: Measure, at: string): Sql {
  if (name === undefined) {
    if (op === "count") return raw("count(*)");
    throw invalid({ field: at, message: `is required for ${op}` });
  }
  const { value, type, isList, jsonType } = resolveField(collection, name, at);
  if (op === "count") return sql`count(${value})`;

  const isExtreme = op === "min" || op === "max";
  const types = isExtreme ? ["number", "date", "datetime", "string"] : ["number"];
  if (isList || (type && !types.includes(type))) {
    throw invalid({
      field: at,
      message: `${op} needs a field of the type ${types.join(" or ")}, and "${name}" is not`,
    });
  }
  const usable = raw(isExtreme ? "('integer', 'real', 'text')" : "('integer', 'real')");
  const operand = jsonType ? sql`iif(${jsonType} IN ${usable}, ${value}, NULL)` : value;
  return sql`${raw({ sum: "total", average: "avg", avg: "avg", min: "min", max: "max" }[op])}(${operand})`;
}

interface Key {
  field: Field;
  /** Gives the key as JSON, which keeps true apart from 1. */
  json: Sql;
}

function keyOf(collection: Collection, grouping: Grouping, timeZone: string, at: string): Key {
  const { field: name, bucket } = typeof grouping === "string" ? { field: grouping, bucket: undefined } : grouping;
  const field = resolveField(collection, name, at);
  if (field.isList || field.type === "object") {
    throw invalid({ field: at, message: `"${name}" is a list or an object; group by a single value` });
  }
  if (!bucket)
    return {
      field,
      json: field.jsonPath ? sql`ifnull(data -> ${field.jsonPath}, 'null')` : sql`json_quote(${field.value})`,
    };
  if (field.type && field.type !== "date" && field.type !== "datetime") {
    throw invalid({ field: at, message: `a bucket needs a date or datetime field, and "${name}" is not` });
  }
  return { field, json: sql`json_quote(${bucketSql(field, bucket, timeZone)})` };
}

/** `query` is what follows the word SELECT. It throws what running the aggregation would. */
export function planAggregation(
  collection: Collection,
  aggregation: Aggregation,
): { query: Sql; keys: Key[]; measures: Record<string, Measure> } {
  const { measures, groupBy, timeZone } = validate(aggregationSchema, aggregation);
  const keys = groupBy.map((grouping, index) => keyOf(collection, grouping, timeZone, `groupBy[${index}]`));
  const values = Object.entries(measures).map(([name, measure]) =>
    measureSql(collection, measure, `measures.${name}.field`),
  );
  const columns = [
    raw("count(*) AS size"),
    ...keys.map(({ json }, index) => sql`${json} AS ${raw(`key${index}`)}`),
    ...values.map((value, index) => sql`${value} AS ${raw(`value${index}`)}`),
  ];
  const grouped = raw(keys.length === 0 ? "" : `GROUP BY ${keys.map((_, index) => `key${index}`).join()}`);
  const query = sql`${join(columns)} FROM records WHERE ${compileSelection(collection, aggregation).condition} ${grouped}`;
  return { query, keys, measures };
}

export function aggregateRecords(scope: Scope, ref: string, aggregation: Aggregation): Promise<Aggregate> {
  return readOnly(scope, async (scope) => {
    const collection = await getCollection(scope, ref);
    const { query, keys, measures } = planAggregation(collection, aggregation);
    const rows = await selectCached<Row>(scope, collection, query, limits.data.groups + 1);
    if (rows.length > limits.data.groups) {
      const advice = "Narrow the filter, or use a wider bucket.";
      throw new QuireError(
        "LIMIT_EXCEEDED",
        `There are more than the limit of ${limits.data.groups} groups. ${advice}`,
      );
    }
    const groups = rows.map((row) => ({
      key: keys.map((_, index): Json => JSON.parse(String(row[`key${index}`]))),
      values: valuesOf(row, measures),
    }));
    return { groups: groups.sort(byKey), titles: await titlesOfKeys(scope, keys, groups) };
  });
}

function valuesOf(row: Row, measures: Record<string, Measure>): Group["values"] {
  const values = Object.entries(measures).map(([name, { op }], index) => {
    const value = row[`value${index}`] ?? null;
    const isComputed = typeof value === "number" && op !== "min" && op !== "max";
    return [name, isComputed ? withoutBinaryNoise(value) : value];
  });
  return Object.fromEntries(values);
}

const collator = new Intl.Collator("en");

function byKey(left: Group, right: Group): number {
  for (const [index, one] of left.key.entries()) {
    const other = right.key[index] ?? null;
    if (one === other) continue;
    if (one === null || other === null) return one === null ? -1 : 1;
    return typeof one === "number" && typeof other === "number"
      ? one - other
      : collator.compare(String(one), String(other));
  }
  return 0;
}

async function titlesOfKeys(scope: Scope, keys: Key[], groups: Group[]): Promise<Titles> {
  const reads = keys.map(async ({ field }, index) => {
    if (!field.property?.target || groups.length === 0) return null;
    const ids = JSON.stringify(groups.map(({ key }) => key[index]));
    const titles = await titlesSql(scope, { ...field, isList: true }, sql`${ids}`);
    const [row] = await select<{ titles: string | null }>(scope, sql`SELECT ${titles} AS titles`);
    return row?.titles;
  });
  return mergeTitles(await Promise.all(reads));
}
