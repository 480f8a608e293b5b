import * as z from "zod";
import type { Collection } from "../collections/collection.ts";
import { flagSchema } from "../collections/field-types/boolean.ts";
import { number } from "../collections/field-types/number.ts";
import { validate } from "../validate.ts";
import { resolveField } from "./fields.ts";
import type { Query, Where } from "./query.ts";

/** Names with commas between them. */
export const namesSchema = z.string().transform((text) =>
  text
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean),
);

const whole = z.coerce.number("must be a number").optional();

/** The parameters that are not filters. */
export const urlOptionsSchema = z.object({
  search: z.string().optional(),
  searchFields: namesSchema.optional(),
  searchField: namesSchema.optional(),
  sort: z.string().optional(),
  page: whole,
  pageSize: whole,
  limit: whole,
  offset: whole,
  cursor: z.string().optional(),
  fields: namesSchema.optional(),
  expand: namesSchema.optional(),
  all: flagSchema.optional(),
  includeArchived: flagSchema.optional(),
  deleted: z.enum(["exclude", "include", "only"]).optional(),
  /** Accepted and of no effect: the total is always given. */
  includeTotal: flagSchema.optional(),
});

const FILTER = /^(.+?)(?:\[\$?(\w+)\])?$/s;
const LIST_OPERATORS = ["in", "nin", "hasAny", "hasAll"];
const ORDER_OPERATORS = ["gt", "gte", "lt", "lte"];

/** Reads `data.total[gte]=5&sort=-total&page=2`. Every parameter that is not an option is a filter. */
export function queryFromUrl(collection: Collection, params: Iterable<[string, string]>): Query {
  const { options = [], filters = [] } = Object.groupBy(params, ([name]) =>
    Object.hasOwn(urlOptionsSchema.shape, name) ? "options" : "filters",
  );
  const { all, includeArchived, includeTotal, limit, searchField, ...given } = validate(
    urlOptionsSchema,
    Object.fromEntries(options),
  );
  return {
    ...given,
    where:
      filters.length > 0
        ? { and: filters.map(([name, text]) => conditionFromText(collection, name, text)) }
        : undefined,
    searchFields: given.searchFields ?? searchField,
    pageSize: given.pageSize ?? limit,
    deleted: given.deleted ?? (all || includeArchived ? "include" : undefined),
  };
}

/** One filter whose value is text, as it is in a URL. */
export function conditionFromText(collection: Collection, parameter: string, text: string): Where {
  const [, name = "", operator = "eq"] = FILTER.exec(parameter) ?? [];
  const texts = LIST_OPERATORS.includes(operator) ? text.split(",") : [text];
  if (resolveField(collection, name).type)
    return { [name]: { [operator]: LIST_OPERATORS.includes(operator) ? texts : text } };

  // Nothing says what an undeclared field holds, so 5 stands for the number as well as for the text.
  if (ORDER_OPERATORS.includes(operator)) return { [name]: { [operator]: readings(text).at(-1) } };
  if (operator === "hasAll") return { and: texts.map((one) => ({ [name]: { hasAny: readings(one) } })) };
  const listOperator = operator === "eq" ? "in" : operator === "ne" ? "nin" : operator;
  return { [name]: { [listOperator]: LIST_OPERATORS.includes(listOperator) ? texts.flatMap(readings) : text } };
}

function readings(text: string): (string | number | boolean)[] {
  if (text === "true" || text === "false") return [text, text === "true"];
  const numeric = number.operand?.safeParse(text).data;
  return numeric === undefined ? [text] : [text, numeric];
}
