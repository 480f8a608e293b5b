import type { Collection } from "../collections/collection.ts";

/** What an export may say of a record beside its data. An import makes new records, so it skips these. */
export const SYSTEM_COLUMNS = [
  "id",
  "createdAt",
  "updatedAt",
  "deletedAt",
  "expiresAt",
  "createdBy",
  "updatedBy",
  "version",
  "status",
] as const;

export type Schema = Pick<Collection, "recordSlug" | "properties" | "schemaDiscoveryMode">;

/** Marks a column whose cells are JSON, because no declared type tells 5 from "5". */
export const JSON_SUFFIX = ":json";

/** A name that a field has, or could have, gets an underscore: `_id`. */
export function systemHeader({ properties, schemaDiscoveryMode }: Schema, name: string): string {
  const mayBeField = schemaDiscoveryMode !== "strict" || properties.some((property) => property.name === name);
  return mayBeField ? `_${name}` : name;
}

/** A column named `status` is far more likely to be the file's own than a record's, so it is not skipped unasked. */
export function isSystemHeader(schema: Schema, header: string): boolean {
  return SYSTEM_COLUMNS.some(
    (name) => header === `_${name}` || (name !== "status" && header === systemHeader(schema, name)),
  );
}
