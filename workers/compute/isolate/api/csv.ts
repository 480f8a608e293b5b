import type { CsvOptions, Fields } from "../../../../sdk/function-api.ts";
import { isPlain } from "../hidden.ts";

/** Text that a spreadsheet would run. A signed number is not. */
const FORMULA = /^(?![+-]\d+(?:\.\d+)?$)[=+\-@\t\r]/;

export function toCSV(rows: object[], { headers, delimiter = ",", includeHeaders = true }: CsvOptions = {}): string {
  if (!Array.isArray(rows)) throw new TypeError("toCSV needs an array of objects.");
  const flat = rows.map(fieldsOf);
  const columns = headers ?? columnsOf(rows);
  if (columns.length === 0) return "";

  const lines = flat.map((row) => columns.map((column) => valueAt(row, column)));
  const cell = (value: unknown): string => {
    const text = textOf(value);
    return text.includes(delimiter) || /["\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return (includeHeaders ? [columns, ...lines] : lines).map((line) => line.map(cell).join(delimiter)).join("\n");
}

function isRecord(row: unknown): row is { id: string; data: Fields } {
  return isPlain(row) && typeof row.id === "string" && isPlain(row.data);
}

/** A record's own fields can be named without `data.`. */
function fieldsOf(row: object): object {
  return isRecord(row) ? { ...row, ...row.data } : row;
}

function columnsOf(rows: object[]): string[] {
  if (!rows.every(isRecord)) return Object.keys(rows[0] ?? {});
  const times = ["createdAt", "updatedAt"].filter((name) => name in (rows[0] ?? {}));
  return rows.length === 0 ? [] : [...new Set(["id", ...rows.flatMap(({ data }) => Object.keys(data)), ...times])];
}

function valueAt(row: object, column: string): unknown {
  const step = (value: unknown, name: string): unknown =>
    Object.hasOwn(Object(value), name) ? (value as Fields)[name] : undefined;
  return step(row, column) ?? column.split(".").reduce(step, row);
}

function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "string") return FORMULA.test(value) ? `'${value}` : value;
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}
