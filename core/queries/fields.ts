import { type Collection, enforcedProperties, findProperty } from "../collections/collection.ts";
import { FIELD_NAME, holdsList, type Property, type PropertyType, type Rules } from "../collections/property.ts";
import { literal, raw, type Sql, sql } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { didYouMean } from "../suggest.ts";

/** Something that a query can compare. */
export interface Comparable {
  /** Of the value, or of each item of a list. Unknown for an undeclared field. */
  type: PropertyType | undefined;
  value: Sql;
  /** What sorts and indexes use: the value, with the case of ASCII letters ignored. */
  key: Sql;
  /** SQLite's name for the JSON type of the value, where the schema does not vouch for it. */
  jsonType?: Sql;
}

export interface Field extends Comparable {
  /** Where it is in a record: `createdAt`, or `data.address.city`. */
  path: string;
  /** The same as a JSON path into the column `data`. A system field has none. */
  jsonPath?: Sql;
  isList: boolean;
  property?: Property;
}

/** The database's clock, as record times are written. */
export const NOW = raw("strftime('%Y-%m-%dT%H:%M:%fZ', 'now')");
export const IS_UNEXPIRED = sql`(expires_at IS NULL OR expires_at > ${NOW})`;
export const STATUS = sql`iif(deleted_at IS NULL AND ${IS_UNEXPIRED}, 'active', 'archived')`;

function system(path: string, type: PropertyType, value: Sql): Field {
  return { path, type, value, key: value, isList: false };
}

export const ID = system("id", "reference", raw("id"));
export const CREATED_AT = system("createdAt", "datetime", raw("created_at"));

const SYSTEM_FIELDS = [
  ID,
  CREATED_AT,
  system("updatedAt", "datetime", raw("updated_at")),
  system("deletedAt", "datetime", raw("deleted_at")),
  system("expiresAt", "datetime", raw("expires_at")),
  system("createdBy", "string", raw("created_by")),
  system("updatedBy", "string", raw("updated_by")),
  system("version", "number", raw("version")),
  system("status", "string", STATUS),
];

export function jsonPathOf(steps: readonly string[]): Sql {
  return literal(`$${steps.map((step) => `."${step}"`).join("")}`);
}

function dataField(steps: readonly string[], rules: Rules | undefined, isEnforced: boolean): Field {
  const jsonPath = jsonPathOf(steps);
  const value = sql`json_extract(data, ${jsonPath})`;
  const type = rules?.type === "array" ? rules.items?.type : rules?.type;
  return {
    path: `data.${steps.join(".")}`,
    jsonPath,
    type,
    isList: rules !== undefined && holdsList(rules),
    value,
    key: type === undefined || type === "string" ? sql`${value} COLLATE NOCASE` : value,
    jsonType: isEnforced ? undefined : sql`json_type(data, ${jsonPath})`,
  };
}

/** A property whose rules are enforced. */
export function fieldOf(property: Property): Field {
  return { ...dataField([property.name], property, true), property };
}

/** A bare name means a system field, unless the collection has its own of that name. `id` always does. */
function findSystemField(collection: Collection, name: string): Field | undefined {
  const mayBeOwn = name === "status" && collection.schemaDiscoveryMode !== "strict";
  if (name !== "id" && (mayBeOwn || findProperty(collection, name))) return undefined;
  return SYSTEM_FIELDS.find(({ path }) => path === name);
}

/** Finds a field by its name, with or without `data.`, secret or not. `at` is where the name was given. */
export function locateField(collection: Collection, name: string, at = name): Field {
  const found = findSystemField(collection, name);
  if (found) return found;

  const steps = name.replace(/^data\./, "").split(".");
  const { recordDepth, fieldNameLength } = limits.data;
  if (steps.length > recordDepth || !steps.every((step) => step.length <= fieldNameLength && FIELD_NAME.test(step))) {
    throw invalid({ field: at, message: `${JSON.stringify(name)} is not a valid field name` });
  }
  const [first = "", ...rest] = steps;
  const property = findProperty(collection, first);
  if (!property && collection.schemaDiscoveryMode === "strict") {
    const names = [...collection.properties.map((known) => known.name), ...SYSTEM_FIELDS.map(({ path }) => path)];
    throw invalid({
      field: at,
      message: `"${collection.recordSlug}" has no field "${first}".${didYouMean(first, names)}`,
    });
  }

  let rules: Rules | undefined = property;
  for (const step of rest) {
    if (rules && rules.type !== "object") {
      throw invalid({ field: at, message: `"${name}" looks inside a ${rules.type}, which has no fields` });
    }
    rules = rules?.properties?.find((member) => member.name === step);
  }
  const isEnforced = rules !== undefined && enforcedProperties(collection).some((one) => one === property);
  return { ...dataField(steps, rules, isEnforced), property: rest.length === 0 ? property : undefined };
}

/** A field to filter, search, sort or group by, which a secret never is. */
export function resolveField(collection: Collection, name: string, at = name): Field {
  const field = locateField(collection, name, at);
  if (field.property?.isSecret) throw invalid({ field: at, message: `"${name}" is secret, so no query can use it` });
  return field;
}

/**
 * The collection's rows that are not soft-deleted, in the words of its partial indexes.
 * Without `likely`, the planner takes these terms to leave a handful of rows, and sees no need of a better index.
 */
export function undeletedIn({ key }: Collection): Sql {
  return sql`likely(collection = ${literal(key)}) AND likely(deleted_at IS NULL)`;
}
