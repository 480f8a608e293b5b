import type { Collection } from "../collections/collection.ts";
import { EXPANDED } from "../collections/property.ts";
import { isObject, own } from "../json.ts";
import type { StoredRecord } from "../records/record.ts";
import { locateField } from "./fields.ts";

/** Cuts a record down to its id, these fields and whatever was expanded. With no fields, it stays whole. */
export function projection(
  collection: Collection,
  fields: readonly string[] = [],
): (record: StoredRecord) => StoredRecord {
  if (fields.length === 0) return (record) => record;
  const paths = [...new Set(fields)].map((name) =>
    name === "data" || name === "metadata" ? [name] : locateField(collection, name, "fields").path.split("."),
  );
  return (record) => ({ data: {}, ...pick(record, [["id"], ...paths, ["data", EXPANDED]]) }) as StoredRecord;
}

function pick(source: object, paths: readonly string[][]): object {
  const entries = [...Map.groupBy(paths, ([first = ""]) => first)].flatMap(([name, group]) => {
    const value = own(source as Record<string, unknown>, name);
    if (value === undefined) return [];
    if (group.some((path) => path.length === 1)) return [[name, value]];
    const inner = group.map((path) => path.slice(1));
    return isObject(value) ? [[name, pick(value, inner)]] : [];
  });
  return Object.fromEntries(entries);
}
