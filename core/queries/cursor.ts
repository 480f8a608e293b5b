import * as z from "zod";
import { allOf, type Sql, sql } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import { type Json, valueAt } from "../json.ts";
import { toJsonObject } from "../records/json.ts";
import type { StoredRecord } from "../records/record.ts";
import { CREATED_AT, ID } from "./fields.ts";
import type { OrderKey } from "./sort.ts";

const FORMAT = 1;
const cursorSchema = z.tuple([z.literal(FORMAT), z.string(), z.array(z.json())]);

function describe(order: readonly OrderKey[]): string {
  return order.map(({ field, descends }) => (descends ? "-" : "") + field.path).join();
}

/** Holds the record's place in the order, not the record, so it works on after that has changed or gone. */
export function cursorAfter(record: StoredRecord, order: readonly OrderKey[]): string {
  const values = order.map(({ field }) => valueAt(record, field.path.split(".")) ?? null);
  const bytes = new TextEncoder().encode(JSON.stringify([FORMAT, describe(order), values]));
  return bytes.toBase64({ alphabet: "base64url", omitPadding: true });
}

function decode(cursor: string, order: readonly OrderKey[]): Json[] {
  let decoded: z.output<typeof cursorSchema>;
  try {
    const bytes = Uint8Array.fromBase64(cursor, { alphabet: "base64url" });
    const { json } = toJsonObject({ json: JSON.parse(new TextDecoder().decode(bytes)) }, "cursor");
    decoded = cursorSchema.parse(json);
  } catch {
    throw invalid({ field: "cursor", message: "is not one that a query gave as meta.nextCursor" });
  }
  const [, sort, values] = decoded;
  if (sort === describe(order) && values.length === order.length) return values;
  throw invalid({ field: "cursor", message: "belongs to a query with another sort" });
}

/**
 * What follows a cursor, as stretches of the order, nearest first. One condition with ORs would say the same,
 * but SQLite could not seek to it in an index, and would pass over all earlier ties for every page.
 */
export function stretchesAfter(cursor: string, order: readonly OrderKey[]): Stretch[] {
  const values = decode(cursor, order);
  const bound = values.map((value) => sql`json_extract(${JSON.stringify(value)}, '$')`);
  const ties = order.map(({ field }, index) => sql`${field.key} IS ${bound[index] ?? null}`);

  const stretches = order.map(({ field, descends }, index) => {
    const value = bound[index] ?? null;
    const stretch = (test: Sql, from: number): Stretch => ({
      condition: allOf([...ties.slice(0, index), test]),
      order: order.slice(from),
    });
    // Null sorts before every value.
    if (values[index] === null) return descends ? [] : [stretch(sql`${field.key} IS NOT NULL`, index)];
    if (!descends) return [stretch(sql`${field.key} > ${value}`, index)];
    const less = stretch(sql`${field.key} < ${value}`, index);
    return field === ID || field === CREATED_AT ? [less] : [less, stretch(sql`${field.key} IS NULL`, index + 1)];
  });
  return stretches.toReversed().flat();
}

export interface Stretch {
  condition: Sql;
  /** The keys that vary within it. */
  order: readonly OrderKey[];
}
