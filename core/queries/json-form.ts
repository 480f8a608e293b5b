import * as z from "zod";
import { invalid } from "../errors.ts";
import { type Query, type Selection, sortSchema, whereSchema } from "./query.ts";

const names = z.array(z.string());

/** A collection goes by several names in a body, and any of them takes an id, a slug or a name. */
export const collectionRefShape = z
  .object({
    resource: z.string(),
    collection: z.string(),
    recordSlug: z.string(),
    collectionId: z.string(),
    structureId: z.string(),
  })
  .partial().shape;

export type CollectionRefs = z.output<z.ZodObject<typeof collectionRefShape>>;

export function findCollectionRef(body: CollectionRefs): string | undefined {
  return body.resource ?? body.collection ?? body.recordSlug ?? body.collectionId ?? body.structureId;
}

export function collectionRefOf(body: CollectionRefs, field = "recordSlug"): string {
  const ref = findCollectionRef(body);
  if (ref === undefined) throw invalid({ field, message: "is required: the slug or id of a collection" });
  return ref;
}

export const selectionShape = z
  .object({
    where: whereSchema,
    filter: whereSchema,
    text: z.strictObject({ query: z.string(), fields: names.optional() }),
    search: z.string(),
    searchFields: names,
    all: z.boolean(),
    includeArchived: z.boolean(),
    deleted: z.enum(["exclude", "include", "only"]),
  })
  .partial().shape;

export function selectionFromJson(body: z.output<z.ZodObject<typeof selectionShape>>): Selection {
  const { where, filter, text } = body;
  return {
    where: where && filter ? { and: [where, filter] } : (where ?? filter),
    search: text?.query ?? body.search,
    searchFields: text?.fields ?? body.searchFields,
    deleted: body.deleted ?? (body.all || body.includeArchived ? "include" : undefined),
  };
}

export const pagingShape = z
  .object({
    page: z.union(
      [z.number(), z.strictObject({ limit: z.number(), offset: z.number(), cursor: z.string().nullable() }).partial()],
      "must be a number, or an object with limit and offset or cursor",
    ),
    pageSize: z.number(),
    limit: z.number(),
    offset: z.number(),
    cursor: z.string().nullable(),
  })
  .partial().shape;

// Strict, because a misspelt `where` that was passed over would select every record.
export const jsonQuerySchema = z.strictObject({
  ...collectionRefShape,
  ...selectionShape,
  ...pagingShape,
  sort: sortSchema.optional(),
  select: z.strictObject({ fields: names }).optional(),
  fields: names.optional(),
  include: z.array(z.union([z.string(), z.strictObject({ relation: z.string() })])).optional(),
  expand: names.optional(),
  includeTotal: z.boolean().optional(),
});

export type JsonQuery = z.output<typeof jsonQuerySchema>;

/** Only what the body gives is present in the result, so it can be laid over another query. */
export function queryFromJson(body: JsonQuery): Query {
  const window = typeof body.page === "object" ? body.page : {};
  const query: Query = {
    ...selectionFromJson(body),
    sort: body.sort,
    page: typeof body.page === "number" ? body.page : undefined,
    pageSize: window.limit ?? body.pageSize ?? body.limit,
    offset: window.offset ?? body.offset,
    cursor: window.cursor ?? body.cursor ?? undefined,
    fields: body.select?.fields ?? body.fields,
    expand: body.include?.map((one) => (typeof one === "string" ? one : one.relation)) ?? body.expand,
  };
  return Object.fromEntries(Object.entries(query).filter(([, value]) => value !== undefined));
}
