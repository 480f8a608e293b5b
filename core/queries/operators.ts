import { flagSchema } from "../collections/field-types/boolean.ts";
import { FIELD_TYPES } from "../collections/field-types/index.ts";
import { allOf, anyOf, listOf, raw, type Sql, sql } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { validate } from "../validate.ts";
import type { Comparable, Field } from "./fields.ts";
import { fold, foldedValue } from "./fold.ts";

type Scalar = string | number | boolean;
type Operator = (field: Field, operand: unknown, at: string) => Sql;

const JSON_TYPES = { string: "('text')", number: "('integer', 'real')", boolean: "('true', 'false')" };
const KINDS = ["string", "number", "boolean"] as const;

/** True where the condition is false or unknown, so that a filter and its negation share out all records. */
export function negate(condition: Sql): Sql {
  return sql`((${condition}) IS NOT 1)`;
}

/** A number goes through SQLite's JSON parser, as the stored ones do, so that both round alike. */
function bind(value: Scalar): Sql {
  return typeof value === "string" ? sql`${value}` : sql`json_extract(${JSON.stringify(value)}, '$')`;
}

function scalar({ type }: Comparable, given: unknown, at: string): Scalar {
  const operand = given instanceof Date ? given.toJSON() : given;
  const schema = type && FIELD_TYPES[type].operand;
  if (schema) return validate(schema, operand, at);
  if (type) throw invalid({ field: at, message: `cannot compare a whole ${type}; name a field within it` });
  if (typeof operand === "string" || typeof operand === "boolean") return operand;
  if (typeof operand === "number" && Number.isFinite(operand)) return operand;
  throw invalid({ field: at, message: "must be text, a number, true or false" });
}

function list(operand: unknown, at: string): unknown[] {
  const values = Array.isArray(operand) ? operand : [operand];
  if (values.length <= limits.data.filterValues) return values;
  throw new QuireError("LIMIT_EXCEEDED", `${at} has more than the limit of ${limits.data.filterValues} values.`);
}

/** Keeps 1 from matching true, and 5 from being less than "a", where a field can hold anything. */
function ofKind({ jsonType }: Comparable, kind: keyof typeof JSON_TYPES, condition: Sql): Sql {
  return jsonType ? sql`(${condition} AND ${jsonType} IN ${raw(JSON_TYPES[kind])})` : condition;
}

function isOneOf(target: Comparable, values: Scalar[]): Sql {
  const alternatives = KINDS.flatMap((kind) => {
    const [first, ...rest] = values.filter((value) => typeof value === kind);
    if (first === undefined) return [];
    const test = rest.length === 0 ? sql`= ${bind(first)}` : sql`IN ${listOf([first, ...rest])}`;
    // A key that ignores case finds the rows in an index. Read again with its case, it makes the match exact there.
    // Without the plus, SQLite would not see that the index holds it, and would fetch each row.
    const sides = target.key === target.value ? [target.key] : [target.key, sql`(+(${target.key})) COLLATE BINARY`];
    return [ofKind(target, kind, allOf(sides.map((side) => sql`${side} ${test}`)))];
  });
  return anyOf(alternatives);
}

function itemOf({ type, isList }: Field): Comparable {
  const value = raw("item.value");
  return { type: isList ? type : undefined, value, key: value, jsonType: raw("item.type") };
}

/** How many different ones of these values the field's list holds. */
function countHeld(field: Field, values: Scalar[], at: string): Sql {
  if (!field.jsonPath || (field.type && !field.isList)) {
    throw invalid({ field: at, message: "works on lists only; for a single value use eq or in" });
  }
  return sql`(SELECT count(DISTINCT iif(item.type IN ('true', 'false'), json_array(item.type), json_quote(item.value)))
    FROM json_each(data, ${field.jsonPath}) AS item
    WHERE typeof(item.key) = 'integer' AND ${isOneOf(itemOf(field), values)})`;
}

function items(field: Field, operand: unknown, at: string): Scalar[] {
  return [...new Set(list(operand, at).map((value) => scalar(itemOf(field), value, at)))];
}

const hasAny: Operator = (field, operand, at) => sql`${countHeld(field, items(field, operand, at), at)} > 0`;

const hasAll: Operator = (field, operand, at) => {
  const wanted = items(field, operand, at);
  return sql`${countHeld(field, wanted, at)} = ${raw(String(wanted.length))}`;
};

const isIn: Operator = (field, operand, at) => {
  const given = list(operand, at);
  const present = given.filter((value) => value !== null);
  const matches = field.isList
    ? hasAny(field, present, at)
    : isOneOf(
        field,
        present.map((value) => scalar(field, value, at)),
      );
  if (present.length === given.length) return matches;
  const isNull = sql`${field.key} IS NULL`;
  return present.length === 0 ? isNull : anyOf([matches, isNull]);
};

const eq: Operator = (field, operand, at) => {
  if (Array.isArray(operand)) throw invalid({ field: at, message: "takes one value; for several use in or hasAll" });
  return isIn(field, [operand], at);
};

function comparison(symbol: string): Operator {
  return (field, operand, at) => {
    if (field.isList) throw invalid({ field: at, message: "does not work on a list" });
    const value = scalar(field, operand, at);
    const kind = KINDS.find((one) => one === typeof value) ?? "string";
    return ofKind(field, kind, sql`${field.key} ${raw(symbol)} ${bind(value)}`);
  };
}

function textTest(test: (text: Sql, part: string) => Sql): Operator {
  return (field, operand, at) => {
    if (field.isList || field.type === "number" || field.type === "boolean" || field.type === "object") {
      throw invalid({ field: at, message: "works on text only" });
    }
    const part = fold(String(scalar({ ...field, type: "string" }, operand, at)));
    return ofKind(field, "string", part === "" ? sql`${field.value} IS NOT NULL` : test(foldedValue(field), part));
  };
}

const containsText = textTest((text, part) => sql`instr(${text}, ${part}) > 0`);

export const OPERATORS = new Map<string, Operator>([
  ["eq", eq],
  ["ne", (...condition) => negate(eq(...condition))],
  ["gt", comparison(">")],
  ["gte", comparison(">=")],
  ["lt", comparison("<")],
  ["lte", comparison("<=")],
  ["in", isIn],
  ["nin", (...condition) => negate(isIn(...condition))],
  ["contains", (field, ...rest) => (field.isList ? hasAll : containsText)(field, ...rest)],
  ["startsWith", textTest((text, part) => sql`instr(${text}, ${part}) = 1`)],
  ["endsWith", textTest((text, part) => sql`substr(${text}, -length(${part})) = ${part}`)],
  ["hasAny", hasAny],
  ["hasAll", hasAll],
  ["exists", ({ key }, operand, at) => sql`${key} ${raw(validate(flagSchema, operand, at) ? "IS NOT" : "IS")} NULL`],
]);
