import * as z from "zod";
import { DAY } from "../../../../core/limits/units.ts";
import type { Selection, Where } from "../../../../core/queries/query.ts";
import { jsonObjectSchema } from "../../../../core/records/json.ts";
import { namesSchema } from "./arguments.ts";

/** The ways in which a function may say which records it means. */
export const selectionSchema = z.object({
  collection: z.string(),
  filter: jsonObjectSchema.optional(),
  where: jsonObjectSchema.optional(),
  dateWindow: z.object({ field: z.string(), from: z.string().nullish(), to: z.string().nullish() }).optional(),
  search: z.string().optional(),
  searchFields: namesSchema.optional(),
  text: z.object({ query: z.string(), fields: namesSchema.optional() }).optional(),
  includeDeleted: z.boolean().optional(),
  all: z.boolean().optional(),
});

/** `others` are filters as in a URL, such as `{"data.total[gte]": 10}`. */
export function selectionOf(args: z.output<typeof selectionSchema>, others: Record<string, unknown> = {}): Selection {
  const { filter, where, dateWindow: window, text } = args;
  const conditions: Where[] = [
    ...[filter, where].flatMap((given) => Object.entries(given ?? {}).map(conditionOf)),
    ...Object.entries(others).map(conditionOf),
    ...(window?.from ? [{ [window.field]: { gte: window.from } }] : []),
    ...(window?.to ? [{ [window.field]: upTo(window.to) }] : []),
  ];
  return {
    where: conditions.length > 0 ? { and: conditions } : undefined,
    search: args.search ?? text?.query,
    searchFields: args.searchFields ?? text?.fields,
    deleted: args.includeDeleted || args.all ? "include" : "exclude",
  };
}

/** A window that ends on a day includes the whole of that day. */
function upTo(end: string): Where {
  if (!z.iso.date().safeParse(end).success) return { lte: end };
  return { lt: new Date(Date.parse(end) + DAY).toISOString().slice(0, end.length) };
}

const TAKES_A_LIST = ["in", "nin", "hasAny", "hasAll"];

function conditionOf([key, value]: [string, unknown]): Where {
  const [, field, operator] = /^(.+)\[\$?(\w+)\]$/.exec(key) ?? [];
  if (!field || !operator) return { [key]: value };
  const isListed = TAKES_A_LIST.includes(operator) && typeof value === "string";
  return { [field]: { [operator]: isListed ? value.split(",") : value } };
}
