import * as z from "zod";
import { limits } from "./limits/index.ts";

/** The shape of every list that the API answers with. */
export interface Paged<Item> {
  data: Item[];
  meta: { total: number; page: number; pageSize: number };
}

/** Describes a list of these items, for a route's `answer`. */
export function pagedSchema(item: z.ZodType): z.ZodType {
  return z.object({ data: z.array(item), meta: z.object({ total: z.int(), page: z.int(), pageSize: z.int() }) });
}

export const pagingSchema = z.object({
  page: z.coerce.number().pipe(z.int32().min(1)).default(1),
  pageSize: z.coerce.number().pipe(z.int().min(1).max(limits.request.pageSize)).default(limits.request.defaultPageSize),
});

export type Paging = z.output<typeof pagingSchema>;

/** One page of a list that is short enough to read whole. */
export function pageOf<Item>(items: readonly Item[], { page, pageSize }: Paging): Paged<Item> {
  return { data: items.slice((page - 1) * pageSize, page * pageSize), meta: { total: items.length, page, pageSize } };
}
