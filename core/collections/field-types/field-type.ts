import * as z from "zod";
import type { Json } from "../../json.ts";
import { didYouMean } from "../../suggest.ts";
import type { Property, Rules } from "../property.ts";

export type ValueSchema = z.ZodType<Json>;

export interface FieldType {
  /** The settings that it takes, beyond those that every property does. */
  settings: readonly (keyof Property)[];
  /** Checks a value that is not null, and gives the form in which it is stored. */
  value(rules: Rules, schemaOf: (rules: Rules) => ValueSchema): ValueSchema;
  /** Reads what a filter compares the field with, which may be text from a URL. Lists and objects have none. */
  operand?: z.ZodType<string | number | boolean>;
}

/** Adds the rules `enum` and `not`. */
export function withChoices<Value extends string | number>(schema: z.ZodType<Value>, rules: Rules): z.ZodType<Value> {
  const { enum: allowed, not: banned } = rules;
  let checked = schema;
  if (banned) checked = checked.refine((value) => !banned.includes(value), "is a value that is not allowed here");
  if (allowed) {
    checked = checked.refine((value) => allowed.includes(value), {
      error: ({ input }) => `must be one of ${allowed.join(", ")}.${didYouMean(String(input), allowed.map(String))}`,
    });
  }
  return checked;
}

/** Adds `minimum` and `maximum` to a type whose stored text sorts by time. */
export function withPeriod(schema: z.ZodType<string>, { minimum, maximum }: Rules): z.ZodType<string> {
  const [first, last] = [schema.safeParse(minimum).data, schema.safeParse(maximum).data];
  let checked = schema;
  if (first) checked = checked.refine((value) => value >= first, `must not be before ${minimum}`);
  if (last) checked = checked.refine((value) => value <= last, `must not be after ${maximum}`);
  return checked;
}

/** One id, or with `isArray` a list of them. */
export function idsOf(what: string, rules: Rules): ValueSchema {
  const id = z.string(`must be the id of a ${what}`).min(1, `must be the id of a ${what}, or null`);
  return rules.isArray ? listOf(id, rules) : id;
}

export function listOf(item: ValueSchema, { minItems, maxItems, uniqueItems }: Rules): ValueSchema {
  let list = z.array(item, "must be a list");
  if (minItems !== undefined) list = list.min(minItems, `must have at least ${minItems} items`);
  if (maxItems !== undefined) list = list.max(maxItems, `must have at most ${maxItems} items`);
  if (!uniqueItems) return list;
  const isDistinct = (items: Json[]): boolean => new Set(items.map((one) => JSON.stringify(one))).size === items.length;
  return list.refine(isDistinct, "must not have the same item twice");
}

export const LIST_SETTINGS = ["minItems", "maxItems", "uniqueItems"] as const;
