import * as z from "zod";
import { limits } from "../../limits/index.ts";
import { formatSettings } from "./format.ts";

/** `namesField` tells a form to offer a collection's fields. */
export const fieldNameSchema = z
  .string()
  .min(1, "must not be empty")
  .max(limits.request.nameLength)
  .meta({ namesField: true });

export const bindingSchema = z.discriminatedUnion(
  "source",
  [
    z.object({ source: z.literal("url"), param: fieldNameSchema.optional().describe("The query parameter.") }),
    z.object({
      source: z.literal("auth"),
      field: z.enum(["userId", "id", "email", "name"]).default("userId").describe("What to take from the viewer."),
    }),
    z.object({ source: z.literal("record"), field: fieldNameSchema.describe("A field of the page's record.") }),
    z.object({ source: z.literal("static"), value: z.union([z.string(), z.number(), z.boolean()]) }),
    z.object({ source: z.literal("clock"), field: z.enum(["now", "today"]).describe("`today` is the reader's.") }),
  ],
  'must be a binding whose "source" is url, auth, record, static or clock',
);

export type Binding = z.output<typeof bindingSchema>;

export const variablesSchema = z
  .record(z.string(), bindingSchema)
  .describe("On a collection, each is an equality filter on the field of its name. On a query, it fills `{{name}}`.");

export const filterSchema = z.record(z.string(), z.unknown()).describe("A query's `where`.");

export const modeSchema = z.enum(["list", "single", "aggregate"]).describe("Many records, one, or figures about them.");

const toneSchema = z.enum(["gray", "red", "orange", "yellow", "green", "blue", "purple", "pink"]);

/** A field is given by its name, or by an object with these settings in which `field` or `key` may stand for `name`. */
export function fieldEntrySchema<Shape extends z.ZodRawShape>(shape: Shape) {
  const settings = z.object({
    name: fieldNameSchema.describe("The field. Dots reach into an object."),
    label: z.string().optional().describe("Shown in place of the field's name."),
    ...shape,
  });
  return z.preprocess(withName, settings).meta({ acceptsName: true });
}

function withName(entry: unknown): unknown {
  if (typeof entry === "string") return { name: entry };
  if (typeof entry !== "object" || entry === null) return entry;
  const { name, field, key } = entry as Record<string, unknown>;
  return { ...entry, name: name ?? field ?? key };
}

export const shownFieldSchema = fieldEntrySchema({
  ...formatSettings,
  format: z
    .enum([
      "number",
      "currency",
      "percentage",
      "percent",
      "badge",
      "link",
      "image",
      "markdown",
      "text",
      "date",
      "datetime",
    ])
    .optional()
    .describe("How to show the value, where the field's type does not say enough."),
  colors: z.record(z.string(), toneSchema).optional().describe("A badge's colour for each value."),
  linkTo: z.string().optional().describe("For a reference: the page that shows the record it points to."),
  sortable: z.boolean().optional().describe("`true` also gives the column an index; `false` forbids sorting by it."),
});

export type ShownField = z.output<typeof shownFieldSchema>;

const sortKeySchema = z.object({ field: fieldNameSchema, direction: z.enum(["asc", "desc"]).default("asc") });

export type SortKey = z.output<typeof sortKeySchema>;

/** `"-total,name"` and a lone key mean what the list of keys does. */
export const sortSchema = z.preprocess((sort) => {
  const keys = typeof sort === "string" ? sort.split(",") : [sort].flat();
  return keys.map((key) => (typeof key === "string" ? sortKeyOf(key.trim()) : key));
}, z.array(sortKeySchema));

export function sortKeyOf(text: string): SortKey {
  return text.startsWith("-") ? { field: text.slice(1), direction: "desc" } : { field: text, direction: "asc" };
}

export const sourceConfigSchema = z.looseObject({
  fields: z.array(shownFieldSchema).optional().describe("The fields to show. All but secrets unless given."),
  sort: sortSchema.optional().describe("The order of the records. Newest first unless given."),
  limit: z.int().min(1).max(limits.pages.rowsPerPage).optional().describe("Rows on each page."),
  filter: filterSchema.optional(),
  mode: modeSchema.optional(),
  variables: variablesSchema.optional(),
});

export const dataSourceSchema = z.looseObject({
  type: z.enum(["structure", "collection", "query"]).default("structure").describe("`structure` is a collection."),
  ref: z.string().min(1, "must not be empty").describe("The collection or saved query: its id, slug or name."),
  mode: modeSchema.optional(),
  config: sourceConfigSchema.prefault({}),
  variables: variablesSchema.optional(),
});

export type DataSource = z.output<typeof dataSourceSchema>;
