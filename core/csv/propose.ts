import type { CollectionInput } from "../collections/collection.ts";
import type { Property, PropertyType } from "../collections/property.ts";
import { type ErrorDetail, invalid, QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { slugFrom } from "../slug.ts";
import { headersOf, matchColumns } from "./columns.ts";
import { convertRows } from "./convert.ts";
import type { CsvInput } from "./file/spool.ts";
import { type Table, withTable } from "./file/table.ts";
import { type Schema, SYSTEM_PREFIX } from "./names.ts";
import type { CsvOptions } from "./options.ts";
import { Profile } from "./profile.ts";
import { quoted } from "./warnings.ts";

export interface Proposal {
  /** A body for `POST /collections`. Its labels are the headers, so the same file imports into it. */
  collection: CollectionInput;
  rows: number;
  /** `choices` lists every value of a text column that repeats a few. */
  columns: { header: string; field: string; type: PropertyType; samples: string[]; choices?: string[] }[];
  /** What an import into it would be refused for, such as dates that could be day-first or month-first. */
  problems: ErrorDetail[];
  warnings: ErrorDetail[];
}

/** The columns that Quire's own export adds. */
const EXPORT_COLUMNS = ["id", "createdAt", "updatedAt"];
const SAMPLES = 3;

/** A collection that fits every row of the file. Nothing is stored. */
export function proposeCollection(
  scope: Scope,
  input: CsvInput,
  { name = "Imported", ...options }: CsvOptions & { name?: string } = {},
): Promise<Proposal> {
  return withTable(scope.env, { input, options, isField: () => false }, async (table) => {
    const columns = namedColumns(table).map((column) => ({ ...column, profile: new Profile(column.header, options) }));
    let rows = 0;
    for await (const batch of table.batches()) {
      rows += batch.length;
      for (const { index, profile } of columns)
        for (const { cells, line } of batch) profile.add(cells[index] ?? "", line);
    }
    for (const { field, profile } of columns) {
      const spoiler = profile.spoiler();
      if (!spoiler) continue;
      const cause = `${quoted(spoiler.text)} is the only cell that is not a ${spoiler.type}, so the field is text`;
      table.warnings.add("type", {
        row: spoiler.row,
        field,
        message: `${cause}. Mend it, or set headerRow if it is the header.`,
      });
    }

    const properties = columns.map(
      ({ field, header, profile }): Property => ({ name: field, label: header || field, ...profile.rules() }),
    );
    const recordSlug = slugFrom(name) || "imported";
    const problems = await problemsIn(table, { recordSlug, properties, schemaDiscoveryMode: "strict" });
    return {
      collection: { name, recordSlug, properties },
      rows,
      columns: columns.map(({ header, field, profile }) => ({
        header,
        field,
        type: profile.rules().type,
        samples: profile.values().slice(0, SAMPLES),
        choices: profile.choices(),
      })),
      problems,
      warnings: table.warnings.list(),
    };
  });
}

async function problemsIn(table: Table, schema: Schema): Promise<ErrorDetail[]> {
  const problems: ErrorDetail[] = [];
  for await (const batch of convertRows(table, matchColumns(table, schema))) {
    for (const item of batch) {
      if ("problems" in item) problems.push(...item.problems.map((problem) => ({ row: item.row, ...problem })));
    }
    if (problems.length >= limits.data.problems) break;
  }
  return problems.slice(0, limits.data.problems);
}

function namedColumns(table: Table): { index: number; header: string; field: string }[] {
  const all = headersOf(table);
  const isExport = EXPORT_COLUMNS.every((name) => all.some(({ header }) => header === name));
  const isData = (header: string): boolean =>
    header !== "" && !header.startsWith(SYSTEM_PREFIX) && !(isExport && EXPORT_COLUMNS.includes(header));
  const wanted = all.filter(({ header, assigned }) => (assigned === undefined ? isData(header) : assigned !== null));
  if (wanted.length > limits.data.properties) {
    const message = `The file has ${wanted.length} columns, and a collection has a limit of ${limits.data.properties} fields.`;
    throw new QuireError("LIMIT_EXCEEDED", message);
  }

  const columns: ReturnType<typeof namedColumns> = [];
  for (const { index, header, assigned } of wanted) {
    const twin = columns.find((earlier) => earlier.header === header);
    if (twin && !assigned) {
      const fix = `Rename one, or give it a field with columns=#${index + 1}=<field>.`;
      throw invalid({
        row: table.header.line,
        field: header,
        message: `heads columns ${twin.index + 1} and ${index + 1}. ${fix}`,
      });
    }
    const base = assigned ?? (fieldNameFor(header) || `column${index + 1}`);
    const isTaken =
      columns.some(({ field }) => field === base) ||
      wanted.some((other) => other.index !== index && other.header === base);
    columns.push({ index, header: twin ? "" : header, field: isTaken && !assigned ? `${base}_${index + 1}` : base });
  }
  return columns;
}

/** "Order No." and "ORDER_NO" as `orderNo`. */
function fieldNameFor(header: string): string {
  const words =
    header
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const name = words.map((word, index) => (index === 0 ? word : word.replace(/^./u, (first) => first.toUpperCase())));
  return name
    .join("")
    .normalize()
    .slice(0, limits.data.fieldNameLength / 2)
    .toWellFormed();
}
