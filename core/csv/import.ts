import type { Collection, CollectionInput } from "../collections/collection.ts";
import { createCollection, getCollection } from "../collections/index.ts";
import { type ErrorDetail, QuireError } from "../errors.ts";
import type { JsonObject } from "../json.ts";
import { isObject } from "../json.ts";
import { limits } from "../limits/index.ts";
import { checkRecords } from "../records/import.ts";
import { type ImportRow, importRecords } from "../records/index.ts";
import type { Scope } from "../scope.ts";
import { SECRET_MASK } from "../secrets.ts";
import { type Column, matchColumns } from "./columns.ts";
import { convertRows } from "./convert.ts";
import type { CsvInput } from "./file/spool.ts";
import { type Table, withTable } from "./file/table.ts";
import { propertyFinder } from "./names.ts";
import { type CsvOptions, csvOptionsSchema } from "./options.ts";
import { References } from "./references.ts";

export interface Imported {
  /** On a dry run, how many would be. */
  imported: number;
  warnings: ErrorDetail[];
}

export interface Preview {
  /** How many rows were read. Reading stops once the list of problems is full. */
  rows: number;
  columns: { header: string; field: string | null }[];
  /** The first rows that could be read, with secrets masked. */
  sample: { row: number; data: JsonObject }[];
  problems: ErrorDetail[];
  warnings: ErrorDetail[];
  /** The options that the problems ask for. */
  questions: string[];
}

/** Adds a file's rows to a collection, all or none. A refusal has `details: [{row, field, message}]`. */
export async function importCsv(
  scope: Scope,
  ref: string,
  input: CsvInput,
  { dryRun, ...options }: CsvOptions & { dryRun?: boolean } = {},
): Promise<Imported> {
  const collection = await getCollection(scope, ref);
  return withTableFor(scope, collection, input, options, async (table) => {
    const rows = rowsOf(scope, table, matchColumns(table, collection));
    const imported = await importRecords(scope, collection.id, rows, { dryRun });
    if (imported === 0) table.warnings.add("empty", { field: "file", message: "has a header, but no rows below it." });
    return { imported, warnings: table.warnings.list() };
  });
}

/** A dry run that shows what it read, and lists its problems instead of throwing them. The collection need not exist. */
export async function previewCsv(
  scope: Scope,
  target: string | CollectionInput,
  input: CsvInput,
  options: CsvOptions = {},
): Promise<Preview> {
  const collection =
    typeof target === "string"
      ? await getCollection(scope, target)
      : await createCollection(scope, target, { dryRun: true });
  return withTableFor(scope, collection, input, options, async (table) => {
    const preview: Preview = { rows: 0, columns: [], sample: [], problems: [], warnings: [], questions: [] };
    async function* watched(batches: AsyncIterable<ImportRow[]>): AsyncGenerator<ImportRow[]> {
      for await (const batch of batches) {
        preview.rows += batch.length;
        const wanted = batch.filter((item) => "data" in item).slice(0, limits.csv.previewRows - preview.sample.length);
        preview.sample.push(...wanted.map(({ row, data }) => ({ row, data: masked(collection, data) })));
        yield batch;
      }
    }
    try {
      preview.columns = table.header.cells.map((header) => ({ header: header.trim(), field: null }));
      const columns = matchColumns(table, collection);
      preview.columns = columns.map(({ header, property }) => ({ header, field: property?.name ?? null }));
      await checkRecords(scope, collection, watched(rowsOf(scope, table, columns)));
    } catch (error) {
      if (!(error instanceof QuireError) || !error.details) throw error;
      preview.problems = error.details;
    }
    const isAsked = (option: string): boolean => preview.problems.some(({ message }) => message.includes(`${option}=`));
    return {
      ...preview,
      warnings: table.warnings.list(),
      questions: Object.keys(csvOptionsSchema.shape).filter(isAsked),
    };
  });
}

function withTableFor<Result>(
  scope: Scope,
  { properties }: Collection,
  input: CsvInput,
  options: CsvOptions,
  work: (table: Table) => Promise<Result>,
): Promise<Result> {
  const find = propertyFinder(properties);
  return withTable(scope.env, { input, options, isField: (name) => find(name.trim()) !== undefined }, work);
}

async function* rowsOf(scope: Scope, table: Table, columns: readonly Column[]): AsyncGenerator<ImportRow[]> {
  const references = new References(
    scope,
    columns.flatMap(({ property }) => property ?? []),
  );
  for await (const batch of convertRows(table, columns)) yield await references.resolve(batch);
}

function masked({ properties }: Collection, data: unknown): JsonObject {
  const shown = isObject(data) ? { ...data } : {};
  for (const { name, isSecret } of properties) if (isSecret && Object.hasOwn(shown, name)) shown[name] = SECRET_MASK;
  return shown;
}
