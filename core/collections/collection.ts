import * as z from "zod";
import { limits } from "../limits/index.ts";
import { nameSchema, slugSchema } from "../slug.ts";
import { type Property, propertySchema } from "./property.ts";

/** An id that a caller brings along, as a backup does. */
export const givenIdSchema = z.string().regex(/^[\w-]{1,64}$/, "must be 1 to 64 letters, digits, _ or -");

export const ttlSchema = z.int().min(1).max(limits.data.ttlSeconds);

const settingsShape = {
  name: nameSchema,
  description: z.string().nullable(),
  properties: z.array(propertySchema).max(limits.data.properties),
  schemaDiscoveryMode: z.enum(["strict", "auto-evolving", "schemaless"]),
  /** An inactive collection can be read, and refuses writes. */
  status: z.enum(["active", "inactive"]),
  enableVersioning: z.boolean(),
  defaultSearchField: z.string().nullable(),
  defaultTtlSeconds: ttlSchema.nullable(),
  /** Each names the fields that a query tests for equality, then those that it sorts by: `["status", "-total"]`. */
  indexes: z.array(z.array(z.string()).min(1).max(limits.data.indexFields)).max(limits.data.indexes),
};

export type CollectionSettings = z.output<z.ZodObject<typeof settingsShape>>;

export const DEFAULT_SETTINGS: Omit<CollectionSettings, "name"> = {
  description: null,
  properties: [],
  schemaDiscoveryMode: "strict",
  status: "active",
  enableVersioning: true,
  defaultSearchField: null,
  defaultTtlSeconds: null,
  indexes: [],
};

const optionalSettings = z.object({ ...settingsShape, recordSlug: slugSchema }).partial();

export const collectionInputSchema = optionalSettings.extend({ name: nameSchema, id: givenIdSchema.optional() });
export type CollectionInput = z.output<typeof collectionInputSchema>;

export const collectionChangeSchema = optionalSettings.extend({
  /** Fields whose stored values are to be erased. Nothing is erased unless it is named here. */
  dropFields: z.array(z.string()).max(limits.data.properties).optional(),
});
export type CollectionChange = z.output<typeof collectionChangeSchema>;

export const collectionSchema = z.object({
  id: z.string(),
  recordSlug: z.string(),
  workspaceSlug: z.string(),
  ...settingsShape,
  createdAt: z.string(),
  updatedAt: z.string(),
  deletedAt: z.string().nullable(),
});

export type PublicCollection = z.output<typeof collectionSchema>;

export interface Collection extends PublicCollection {
  /** Stands for the collection in SQL. It never leaves the server. */
  key: number;
}

export function presentCollection({ key: _key, ...collection }: Collection): PublicCollection {
  return collection;
}

export function settingsOf(collection: Collection): CollectionSettings {
  const { key, id, recordSlug, workspaceSlug, createdAt, updatedAt, deletedAt, ...settings } = collection;
  return settings;
}

export function findProperty(collection: Collection, name: string): Property | undefined {
  return collection.properties.find((property) => property.name === name);
}

/** The properties whose rules hold. In a schemaless collection they only describe, unless they promise more. */
export function enforcedProperties({ properties, schemaDiscoveryMode }: Collection): Property[] {
  if (schemaDiscoveryMode !== "schemaless") return properties;
  return properties.filter(
    ({ type, isSecret, isUnique }) => isSecret || isUnique || ["reference", "file"].includes(type),
  );
}

/** The field that names a record of this collection to a reader. */
export function titleField({ properties, defaultSearchField }: Collection): string | undefined {
  const texts = properties
    .filter(({ type, isSecret, renderAs }) => type === "string" && !isSecret && renderAs !== "secret")
    .map(({ name }) => name);
  return (
    texts.find((name) => /^(name|title)$/i.test(name)) ?? texts.find((name) => name === defaultSearchField) ?? texts[0]
  );
}
