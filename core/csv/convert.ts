import type { Property } from "../collections/property.ts";
import type { ErrorDetail } from "../errors.ts";
import type { JsonObject } from "../json.ts";
import { limits } from "../limits/index.ts";
import type { ImportRow } from "../records/index.ts";
import { readerFor } from "./cells/index.ts";
import { readJson } from "./cells/json.ts";
import { currencyIn } from "./cells/number.ts";
import type { Problem, Value } from "./cells/reading.ts";
import type { Column } from "./columns.ts";
import { Conventions } from "./conventions.ts";
import { isBlank, type Row } from "./file/rows.ts";
import type { Table } from "./file/table.ts";
import { quoted, Warnings } from "./warnings.ts";
import { NULL_CELL, restoreFormula } from "./write.ts";

/** How people and programs say "no value", in a column that is not text. */
export const NO_VALUE = /^\s*(?:null|none|nil|nan|n\/?a|#n\/a|\\N|[-–—]+)\s*$/i;

/** Two cells that read as one: `1,234.50` or `Smith, Jo`. */
const SPLIT_CELL = /^[-\p{Sc}]{0,2}\d{1,3},\d{3}(?:\.\d+)?$|^[^,]+, \S/u;

/** What a cell says, without the marks that make a spreadsheet show it as text: `'=1` and `="007"`. */
export function unwrap(cell: string): string {
  return cell.startsWith('="') ? cell.replace(/^="([^"]*)"$/, "$1") : restoreFormula(cell);
}

/** The table's rows as records' data. It reads ahead, once, if a cell can be understood only from a later one. */
export async function* convertRows(table: Table, columns: readonly Column[]): AsyncGenerator<ImportRow[]> {
  const conventions = new Conventions(table);
  // Until the conventions are known, what a cell is taken to mean may change, and so may its warnings.
  const scout = new Converter({ ...table, warnings: new Warnings() }, columns, conventions);
  const converter = new Converter(table, columns, conventions);
  let hasReadAhead = false;
  for await (const batch of table.batches()) {
    if (!hasReadAhead) scout.survey(batch);
    if (!hasReadAhead && conventions.isInDoubt) {
      for await (const later of table.batches()) scout.survey(later);
      hasReadAhead = true;
    }
    converter.notice(batch);
    for (let start = 0; start < batch.length; start += limits.csv.batchRows) {
      yield batch.slice(start, start + limits.csv.batchRows).map((row) => converter.convert(row));
    }
  }
}

class Converter {
  readonly #table: Table;
  readonly #columns: readonly Column[];
  readonly #conventions: Conventions;
  readonly #currencies = new Map<Column, string>();
  #hasEvenRows = false;

  constructor(table: Table, columns: readonly Column[], conventions: Conventions) {
    this.#table = table;
    this.#columns = columns;
    this.#conventions = conventions;
  }

  /** Reads only the cells that can show a convention. */
  survey(rows: readonly Row[]): void {
    for (const column of this.#columns) {
      const { property } = column;
      if (!property || !["number", "date", "datetime"].includes(property.type)) continue;
      for (const row of rows) this.#read(row, column, property);
    }
  }

  /** Where some rows are as long as the header, one that is longer has a delimiter too many. */
  notice(rows: readonly Row[]): void {
    this.#hasEvenRows ||= rows.some(({ cells }) => cells.length === this.#columns.length);
  }

  convert(row: Row): ImportRow {
    const data: JsonObject = {};
    const problems: ErrorDetail[] = this.#strayCells(row) ?? this.#splitCells(row) ?? [];
    for (const column of this.#columns) {
      const { property, index } = column;
      const reading = property && this.#read(row, column, property);
      if (!property || !reading) continue;
      const [field, cell] = [property.name, row.cells[index] ?? ""];
      if ("problem" in reading) {
        problems.push({ field, message: `${quoted(cell)} ${reading.problem}.` });
        continue;
      }
      data[field] = reading.value;
      for (const [kind, note] of Object.entries(reading.notes ?? {})) {
        this.#table.warnings.add(kind, { row: row.line, field, message: `${quoted(cell)} ${note}.` });
      }
      if (property.type === "number") this.#watchCurrency(row, column, field);
    }
    return problems.length > 0 ? { row: row.line, problems } : { row: row.line, data };
  }

  /** Undefined for a cell without a value, so that the field's default applies. */
  #read(row: Row, { index, isJson }: Column, property: Property): Value | Problem | undefined {
    const cell = row.cells[index] ?? "";
    if (cell === NULL_CELL && property.default !== undefined) return { value: null };
    const text = unwrap(cell);
    const isText = property.type === "string" && !isJson;
    if (isText && text === "")
      return row.emptyTexts?.includes(index) && allowsEmptyText(property) ? { value: "" } : undefined;
    if (!isText && isBlank(text)) return undefined;
    if (!isText && !isJson && NO_VALUE.test(text)) return undefined;

    const reading = (isJson ? readJson : readerFor(property))(text, property, this.#table.options);
    return "question" in reading ? this.#conventions.settle(reading, { column: index, row: row.line, text }) : reading;
  }

  /** A value without a column mostly means that the cells before it have slipped. */
  #strayCells({ line, cells }: Row): ErrorDetail[] | undefined {
    const missing = this.#columns.find(({ property, index }) => property && index >= cells.length);
    if (missing) {
      const message = "the row ends before this column. The cells that it lacks were taken as empty.";
      this.#table.warnings.add("short", { row: line, field: missing.property?.name ?? "", message });
    }
    const index = cells.findIndex((cell, index) => {
      const column = this.#columns[index];
      const isSkipped = column?.isSkipped && (!column.isRowNumbers || /^\s*\d+\s*$/.test(cell));
      return !column?.property && !isSkipped && !isBlank(cell);
    });
    if (index === -1) return undefined;
    const cause = `${quoted(cells[index] ?? "")} is in column ${index + 1}, which has no header`;
    const message = `${cause}. Name the column, or put quotes around a cell that holds the delimiter.`;
    return [{ field: `column ${index + 1}`, message }];
  }

  /** When a row's last cell is empty, a comma without quotes pushes nothing past the header. */
  #splitCells({ cells }: Row): ErrorDetail[] | undefined {
    if (!this.#hasEvenRows || this.#table.delimiter !== "," || cells.length <= this.#columns.length) return undefined;
    const pairs = cells.slice(1).map((cell, index) => `${cells[index]},${cell}`);
    const index = pairs.findIndex((pair) => SPLIT_CELL.test(pair));
    const column = this.#columns[index];
    if (!column) return undefined;
    const cause = `${quoted(pairs[index] ?? "")} may be one cell, since the row has more cells than the header`;
    const message = `${cause}. Put quotes around it, or take the comma off the row's end.`;
    return [{ field: column.property?.name ?? column.header, message }];
  }

  #watchCurrency({ line, cells }: Row, column: Column, field: string): void {
    const cell = cells[column.index] ?? "";
    const currency = /[^\d.,-]/.test(cell) ? currencyIn(cell) : undefined;
    const first = this.#currencies.get(column) ?? currency;
    if (!currency || !first) return;
    this.#currencies.set(column, first);
    if (currency === first) return;
    const message = `${quoted(cell)} is in ${currency}, and an earlier row in ${first}. Only the amounts were kept.`;
    this.#table.warnings.add("currency", { row: line, field, message });
  }
}

function allowsEmptyText({ enum: allowed, minLength }: Property): boolean {
  return !minLength && (allowed?.includes("") ?? true);
}
