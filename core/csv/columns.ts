import { EXPANDED, type Property } from "../collections/property.ts";
import { type ErrorDetail, invalid } from "../errors.ts";
import { own } from "../json.ts";
import { limits } from "../limits/index.ts";
import { didYouMean } from "../suggest.ts";
import type { Table } from "./file/table.ts";
import { isSystemHeader, JSON_SUFFIX, propertyFinder, type Schema } from "./names.ts";
import { quoted } from "./warnings.ts";
import { restoreFormula } from "./write.ts";

export interface Column {
  index: number;
  /** Empty for a column without a name. */
  header: string;
  /** What the option `columns` says of it: a field's name, or null to skip it. */
  assigned?: string | null;
  /** The field that it fills. An undeclared one is text. */
  property?: Property;
  isJson?: boolean;
  /** Its cells are passed over. Any other column without a field must be empty. */
  isSkipped?: boolean;
  /** It is skipped only as long as its cells are whole numbers. */
  isRowNumbers?: boolean;
}

const RESERVED_NAMES = ["__proto__", EXPANDED];

/** The header's columns, before they are given fields. */
export function headersOf({ header: row, options }: Table): Column[] {
  const { columns: map = {} } = options;
  const headers = row.cells.map((cell) => restoreFormula(cell.trim()));
  const numbers = headers.map((_, index) => `#${index + 1}`);
  const stray = Object.keys(map).find((key) => !headers.includes(key) && !numbers.includes(key));
  if (stray !== undefined) {
    throw invalid({
      field: "columns",
      message: `the file has no column ${quoted(stray)}.${didYouMean(stray, headers)}`,
    });
  }
  return headers.map((header, index) => {
    const byNumber = own(map, `#${index + 1}`);
    return { index, header, assigned: byNumber === undefined ? own(map, header) : byNumber };
  });
}

/** Gives each column its field, or refuses the header with all that is wrong with it. */
export function matchColumns(table: Table, schema: Schema): Column[] {
  const find = propertyFinder(schema.properties);
  const matched = headersOf(table).map((column) => withField(column, schema, find));
  // While a field lacks a column, an unknown header may be another name for it, and skipping that would lose data.
  const isComplete = schema.properties.every((property) => matched.some((column) => column.property === property));
  const { unknownColumns = isComplete ? "ignore" : "refuse" } = table.options;

  const columns = matched.map((column) => {
    if (column.property || column.isSkipped) return column;
    const reason = reasonToSkip(column, schema, unknownColumns === "ignore");
    if (reason)
      table.warnings.add("column", {
        row: table.header.line,
        field: column.header,
        message: `was skipped: ${reason}.`,
      });
    const isRowNumbers = column.header === "" && unknownColumns === "refuse";
    return { ...column, isSkipped: reason !== undefined, isRowNumbers };
  });
  const problems = problemsWith(columns, schema).slice(0, limits.data.problems);
  if (problems.length > 0) throw invalid(...problems.map((problem) => ({ row: table.header.line, ...problem })));
  return columns;
}

function withField(column: Column, schema: Schema, find: (header: string) => Property | undefined): Column {
  const { header, assigned } = column;
  if (assigned === null) return { ...column, isSkipped: true };
  const given = assigned ?? header;
  const declared = find(given);
  if (declared || given === "" || isSystemHeader(schema, given)) return { ...column, property: declared };

  const isJson = header.endsWith(JSON_SUFFIX);
  const name = assigned ?? (isJson ? header.slice(0, -JSON_SUFFIX.length) : header);
  const mayBeAdded = schema.schemaDiscoveryMode !== "strict" && !RESERVED_NAMES.includes(name);
  const exact = schema.properties.find((property) => property.name === name);
  return { ...column, isJson, property: exact ?? (mayBeAdded ? { name, type: "string" } : undefined) };
}

function reasonToSkip({ header, assigned, index }: Column, schema: Schema, skipsUnknown: boolean): string | undefined {
  if (assigned) return undefined;
  // Data-frame libraries write the rows' numbers there.
  if (header === "")
    return index === 0 ? "the first column has no name. To keep it, set columns=#1=<field>" : undefined;
  if (isSystemHeader(schema, header)) return "Quire sets this itself for each new record";
  return skipsUnknown ? `"${schema.recordSlug}" has no such field` : undefined;
}

function problemsWith(
  columns: readonly Column[],
  { recordSlug, properties, schemaDiscoveryMode }: Schema,
): ErrorDetail[] {
  const problems: ErrorDetail[] = [];
  const names = properties.map(({ name }) => name);
  if (!columns.some(({ property }) => property)) {
    const cause = `${quoted(columns.map(({ header }) => header).join())} names no field of "${recordSlug}"`;
    problems.push({ field: "", message: `${cause}. The file needs a header with names such as: ${names.join(", ")}.` });
  }

  const filled = new Map<string, number>();
  for (const { index, header, assigned, property, isSkipped } of columns) {
    const [name, number] = [property?.name ?? assigned ?? header, index + 1];
    if (property && filled.has(name)) {
      const fix = `Remove one, or skip it with columns=#${number}=`;
      problems.push({
        field: header,
        message: `columns ${filled.get(name)} and ${number} both fill "${name}". ${fix}`,
      });
    } else if (property) {
      filled.set(name, number);
    } else if (name !== "" && !isSkipped) {
      const fix = `Name its field with columns=#${number}=<field>, or skip it with unknownColumns=ignore.`;
      problems.push({ field: name, message: `is not a field of "${recordSlug}".${didYouMean(name, names)} ${fix}` });
    }
  }

  const needed =
    schemaDiscoveryMode === "schemaless" ? [] : properties.filter((one) => one.required && one.default === undefined);
  const missing = needed.filter(({ name }) => !filled.has(name));
  return [
    ...problems,
    ...missing.map(({ name }) => ({ field: name, message: "is required, and the file has no column for it" })),
  ];
}
