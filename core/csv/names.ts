import type { Collection } from "../collections/collection.ts";
import type { Property } from "../collections/property.ts";
import { fold } from "../queries/fold.ts";

// What headers mean, to an import and to an export.

export type Schema = Pick<Collection, "recordSlug" | "properties" | "schemaDiscoveryMode">;

/** Marks a column whose cells are JSON, because no declared type tells 5 from "5". */
export const JSON_SUFFIX = ":json";

/** Marks a column of the record itself, where its bare name could be a field's. */
export const SYSTEM_PREFIX = "quire:";

/** `status` and `version` are not among them: a column of such a name is far more likely to be the file's own. */
const BARE_SYSTEM_NAMES = ["id", "createdAt", "updatedAt", "deletedAt", "expiresAt", "createdBy", "updatedBy"];

/** The same for "Order No.", "order_no" and "orderNo". */
function nameKey(name: string): string {
  return fold(name)
    .normalize("NFD")
    .replace(/[\u0300-\u036f]|[^\p{L}\p{N}\p{M}]/gu, "");
}

/** The property that a header names, by its name or label: exactly, or else in any case and spacing. */
export function propertyFinder(properties: readonly Property[]): (header: string) => Property | undefined {
  const byName = Map.groupBy(properties, ({ name }) => name);
  const byLabel = Map.groupBy(properties, ({ label }) => label);
  const byNameKey = Map.groupBy(properties, ({ name }) => nameKey(name));
  const byLabelKey = Map.groupBy(properties, ({ label = "" }) => nameKey(label));
  return (header) => {
    const key = nameKey(header.replace(/^data\./, ""));
    const loose = key === "" ? undefined : (byNameKey.get(key) ?? byLabelKey.get(key));
    const [only, other] = byName.get(header) ?? byLabel.get(header) ?? loose ?? [];
    return other ? undefined : only;
  };
}

export function systemHeader({ properties, schemaDiscoveryMode }: Schema, name: string): string {
  const isPlain =
    schemaDiscoveryMode === "strict" && BARE_SYSTEM_NAMES.includes(name) && !propertyFinder(properties)(name);
  return isPlain ? name : SYSTEM_PREFIX + name;
}

export function isSystemHeader(schema: Schema, header: string): boolean {
  return header.startsWith(SYSTEM_PREFIX) || systemHeader(schema, header) === header;
}
