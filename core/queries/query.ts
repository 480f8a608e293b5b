import * as z from "zod";
import { limits } from "../limits/index.ts";
import { jsonObjectSchema } from "../records/json.ts";

/** `{total: {gte: 5}, or: [{status: "new"}, {not: {notes: {exists: true}}}]}`. It is checked against a collection. */
export type Where = { readonly [fieldOrLogic: string]: unknown };

export const whereSchema: z.ZodType<Where> = jsonObjectSchema;

type SortKey = string | { field: string; direction?: "asc" | "desc" };

/** `"-total,name"`, or the same as a list. */
export type Sort = SortKey | readonly SortKey[];

const direction = z
  .string()
  .toLowerCase()
  .pipe(z.enum(["asc", "desc"]));
const sortKeySchema = z.union([z.string(), z.strictObject({ field: z.string(), direction: direction.optional() })]);

export const sortSchema: z.ZodType<Sort> = z.union(
  [sortKeySchema, z.array(sortKeySchema)],
  'must be like "-total,name" or [{"field": "total", "direction": "desc"}]',
);

/** Which records. Soft-deleted and expired ones are left out unless `deleted` says otherwise. */
export interface Selection {
  where?: Where;
  search?: string;
  searchFields?: readonly string[];
  deleted?: "exclude" | "include" | "only";
}

export interface Query extends Selection {
  sort?: Sort;
  /** Counted from 1. Give one of `page`, `offset` and `cursor`. */
  page?: number;
  offset?: number;
  cursor?: string;
  pageSize?: number;
  /** Leaves out all other fields but the id. */
  fields?: readonly string[];
  /** Paths of references, such as `customer.company`, whose records appear under `data._expanded`. */
  expand?: readonly string[];
  /** Reference fields whose records' titles are wanted. Unlike `expand`, it takes no further round trip. */
  titles?: readonly string[];
  /** In place of `sort`: by the titles of the records that one reference field points to. No index serves it. */
  sortByTitle?: { field: string; direction: "asc" | "desc" };
}

export const pagingNumbersSchema = z.object({
  page: z.int32().min(1).default(1),
  offset: z.int32().min(0).optional(),
  pageSize: z
    .int()
    .min(1)
    .max(limits.request.pageSize, `is more than the limit of ${limits.request.pageSize} records a page`)
    .default(limits.request.defaultPageSize),
});
