import { type Collection, enforcedProperties } from "../collections/collection.ts";
import { findProperty, getCollection, type Property } from "../collections/index.ts";
import { select, sql } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import type { Json } from "../json.ts";
import { own, valueAt } from "../json.ts";
import { limits } from "../limits/index.ts";
import { checkQuery, locateField, type Query, type Titles, walkRecords } from "../queries/index.ts";
import { revealSecrets, type StoredRecord } from "../records/index.ts";
import { idsIn } from "../records/json.ts";
import type { Scope } from "../scope.ts";
import { JSON_SUFFIX, propertyFinder, systemHeader } from "./names.ts";
import { type CsvCell, EMPTY_TEXT, NULL, writeCsv } from "./write.ts";

export interface ExportOptions {
  /** Titles are for people, and for a workspace in which the same records have other ids. */
  references?: "id" | "title";
  /** Secret fields have no column unless this is set. */
  secrets?: boolean;
}

interface Column {
  header: string;
  /** Where its value is in a record. */
  path: string[];
  property?: Property;
  isJson?: boolean;
}

/** SQLite's names for the JSON that a property's cells can stand for. */
const JSON_TYPES: Partial<Record<Property["type"], string[]>> = {
  number: ["integer", "real"],
  boolean: ["true", "false"],
  array: ["array"],
  object: ["object"],
};

/** Every record that matches, as CSV that imports back to the same values. Paging and expansion do not apply. */
export async function exportCsv(
  scope: Scope,
  ref: string,
  { where, search, searchFields, deleted, sort = "createdAt", fields }: Query = {},
  { references = "id", secrets = false }: ExportOptions = {},
): Promise<ReadableStream<Uint8Array>> {
  const collection = await getCollection(scope, ref);
  const query = { where, search, searchFields, deleted, sort };
  // Once the first byte has gone, a failure can only cut the file short.
  checkQuery(collection, query);
  const all = await columnsOf(scope, collection, fields, deleted);
  const columns = all.filter(({ property }) => secrets || !property?.isSecret);
  const properties = columns.flatMap(({ property }) => property ?? []);
  const titled = references === "title" ? properties.filter(({ type }) => type === "reference") : [];
  const hasSecrets = properties.some(({ isSecret }) => isSecret);

  async function* batches(): AsyncGenerator<CsvCell[][]> {
    const titles = titled.map(({ name }) => `data.${name}`);
    for await (const page of walkRecords(scope, collection.id, { ...query, titles }, limits.csv.exportPageRecords)) {
      const records = hasSecrets ? await Promise.all(page.data.map((record) => unmasked(scope, record))) : page.data;
      yield records.map((record) => columns.map((column) => cellOf(record, column, page.titles)));
    }
  }
  return writeCsv(
    columns.map(({ header }) => header),
    batches(),
  );
}

async function columnsOf(
  scope: Scope,
  collection: Collection,
  fields: Query["fields"],
  deleted: Query["deleted"],
): Promise<Column[]> {
  const stored = await storedTypes(scope, collection);
  const find = propertyFinder(collection.properties);
  const dataColumn = (name: string): Column => {
    const property = findProperty(collection, name);
    const isEnforced = property !== undefined && enforcedProperties(collection).includes(property);
    const plain = (property && JSON_TYPES[property.type]) ?? ["text"];
    const isMixed = !isEnforced && (stored.get(name) ?? []).some((type) => !plain.includes(type));
    // An import takes the name of a JSON column exactly, where it would take an undeclared "Name" for the field "name".
    const isJson = isMixed || (!property && (find(name) !== undefined || name.endsWith(JSON_SUFFIX)));
    return { header: isJson ? name + JSON_SUFFIX : name, path: ["data", name], property, isJson };
  };
  const systemColumn = (name: string): Column => ({ header: systemHeader(collection, name), path: [name] });
  const data = [...new Set([...collection.properties.map(({ name }) => name), ...stored.keys()])].map(dataColumn);

  if (!fields?.length) {
    const times = ["createdAt", "updatedAt", ...(deleted && deleted !== "exclude" ? ["deletedAt"] : [])];
    return [systemColumn("id"), ...data, ...times.map(systemColumn)];
  }
  const chosen = fields.flatMap((field): Column[] => {
    if (field === "data") return data;
    const path = locateField(collection, field, "fields").path.split(".");
    const [first = "", name, member] = path;
    if (name === undefined) return [systemColumn(first)];
    return [member === undefined ? dataColumn(name) : { header: path.slice(1).join("."), path }];
  });
  return [...new Map([systemColumn("id"), ...chosen].map((column) => [column.header, column])).values()];
}

/** The fields that a loose collection's records really have, and the kinds of JSON in each. */
async function storedTypes(scope: Scope, { key, schemaDiscoveryMode }: Collection): Promise<Map<string, string[]>> {
  if (schemaDiscoveryMode === "strict") return new Map();
  const { columns } = limits.csv;
  const rows = await select<{ name: string; types: string }>(
    scope,
    sql`SELECT field.key AS name, group_concat(DISTINCT field.type) AS types FROM records, json_each(data) AS field
        WHERE collection = ${key} GROUP BY name ORDER BY name LIMIT ${columns + 1}`,
  );
  if (rows.length > columns) {
    throw new QuireError("LIMIT_EXCEEDED", `The records have more fields than the limit of ${columns} columns.`);
  }
  return new Map(rows.map(({ name, types }) => [name, types.split(",").filter((type) => type !== "null")]));
}

async function unmasked(scope: Scope, record: StoredRecord): Promise<StoredRecord> {
  if (record.status !== "active") return record;
  return { ...record, data: { ...record.data, ...(await revealSecrets(scope, record.id)) } };
}

function cellOf(record: StoredRecord, { path, property, isJson }: Column, titles: Titles): CsvCell {
  const stored = valueAt(record, path);
  const value = property?.type === "reference" ? withTitles(stored, titles) : stored;
  // An empty cell would come back as the default.
  if (value === null && property?.default !== undefined) return NULL;
  if (value === null || value === undefined) return undefined;
  if (isJson || typeof value === "object") return JSON.stringify(value);
  return value === "" ? EMPTY_TEXT : value;
}

function withTitles(value: Json | undefined, titles: Titles): Json | undefined {
  const names = idsIn(value).map((id) => own(titles, id) ?? id);
  return Array.isArray(value) ? names : (names[0] ?? value);
}
