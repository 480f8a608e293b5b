import { EXPANDED, FIELD_NAME, type Property } from "../collections/property.ts";
import { type ErrorDetail, invalid } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { fold } from "../queries/fold.ts";
import { own } from "../records/json.ts";
import { didYouMean } from "../suggest.ts";
import { tidy } from "./cells/reading.ts";
import type { Table } from "./file/table.ts";
import { isSystemHeader, JSON_SUFFIX, type Schema } from "./system-columns.ts";
import { quoted } from "./warnings.ts";
import { restoreFormula } from "./write.ts";

export interface Column {
  index: number;
  /** Empty for a column without a name. */
  header: string;
  /** The field that it fills. An undeclared one is text. */
  property?: Property;
  isJson?: boolean;
  /** Its cells are passed over. Any other column without a field must be empty. */
  isSkipped?: boolean;
}

/** The same for "Order No.", "order_no" and "orderNo". */
function nameKey(name: string): string {
  return fold(name)
    .normalize("NFD")
    .replace(/[\u0300-\u036f]|[^\p{L}\p{N}\p{M}]/gu, "");
}

/** The property that a header names, by its name or label: exactly, or else in any case and spacing. */
export function propertyFinder(properties: readonly Property[]): (header: string) => Property | undefined {
  const byLabel = Map.groupBy(properties, ({ label }) => label);
  const byNameKey = Map.groupBy(properties, ({ name }) => nameKey(name));
  const byLabelKey = Map.groupBy(properties, ({ label = "" }) => nameKey(label));
  return (header) => {
    const exact = properties.find(({ name }) => name === header);
    const key = nameKey(header.replace(/^data\./, ""));
    const loose = key === "" ? undefined : (byNameKey.get(key) ?? byLabelKey.get(key));
    const [only, other] = exact ? [exact] : (byLabel.get(header) ?? loose ?? []);
    return other ? undefined : only;
  };
}

/** The columns of the header, and what the option `columns` says of each: a field, null to skip it, or nothing. */
export function headersOf({ header: row, options }: Table): (Column & { assigned: string | null | undefined })[] {
  const { columns: map = {} } = options;
  const headers = row.cells.map((cell) => restoreFormula(cell.trim()));
  const stray = Object.keys(map).find(
    (key) => !headers.some((header, index) => key === header || key === `#${index + 1}`),
  );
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
  const { header: row, options, warnings } = table;
  const find = propertyFinder(schema.properties);
  const problems: ErrorDetail[] = [];
  const refuse = (field: string, message: string): number => problems.push({ row: row.line, field, message });

  const headers = headersOf(table);
  // While a field lacks a column, an unknown header may be another name for it, and skipping that would lose data.
  const named = new Set(headers.map(({ header, assigned }) => assigned !== null && find(assigned ?? header)));
  const { unknownColumns = schema.properties.every((property) => named.has(property)) ? "ignore" : "refuse" } = options;

  const columns = headers.map(({ assigned, ...column }): Column => {
    const { header, index } = column;
    const skip = (reason?: string): Column => {
      if (reason) warnings.add("column", { row: row.line, field: header, message: `was skipped: ${reason}.` });
      return { ...column, isSkipped: true };
    };
    if (assigned === null) return skip();
    const name = assigned ?? header.replace(new RegExp(`${JSON_SUFFIX}$`), "");
    if (name === "") return index === 0 ? skip("the first column has no name") : column;

    const declared = schema.properties.find((property) => property.name === (assigned ?? header));
    if (declared) return { ...column, property: declared };
    const isJson = header.endsWith(JSON_SUFFIX);
    const property = name.startsWith("_") && isSystemHeader(schema, name) ? undefined : find(name);
    if (property) return { ...column, property, isJson };
    if (isSystemHeader(schema, name)) return skip("Quire sets this itself for each new record");
    if (schema.schemaDiscoveryMode !== "strict" && canBeField(name)) {
      return { ...column, property: { name, type: "string" }, isJson };
    }
    if (unknownColumns === "ignore") return skip(`"${schema.recordSlug}" has no such field`);
    const hint = didYouMean(
      tidy(name),
      schema.properties.map((known) => known.name),
    );
    const fix = `Name its field with columns=#${index + 1}=<field>, or skip it with unknownColumns=ignore.`;
    refuse(header, `is not a field of "${schema.recordSlug}".${hint} ${fix}`);
    return column;
  });

  const filling = Map.groupBy(columns, ({ property }) => property?.name);
  filling.delete(undefined);
  if (filling.size === 0) {
    const fields = schema.properties.map(({ name }) => name).join(", ");
    const cause = `${quoted(row.cells.join(table.delimiter))} names no field of "${schema.recordSlug}"`;
    problems.unshift({
      row: row.line,
      field: "",
      message: `${cause}. The file needs a header with names such as: ${fields}.`,
    });
  }
  for (const [name, [first, second]] of filling) {
    if (!first || !second) continue;
    const fix = `Remove one, or skip it with columns=#${second.index + 1}=`;
    refuse(second.header, `columns ${first.index + 1} and ${second.index + 1} both fill "${name}". ${fix}`);
  }
  for (const { name, required, default: fallback } of schema.properties) {
    const isEnforced = schema.schemaDiscoveryMode !== "schemaless";
    if (isEnforced && required && fallback === undefined && !filling.has(name))
      refuse(name, "is required, and the file has no column for it");
  }
  if (problems.length > 0) throw invalid(...problems.slice(0, limits.data.problems));
  return columns;
}

function canBeField(name: string): boolean {
  return FIELD_NAME.test(name) && name.length <= limits.data.fieldNameLength && !["__proto__", EXPANDED].includes(name);
}
