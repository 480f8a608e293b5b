import { limits } from "../../limits/index.ts";
import { type CsvOptions, DELIMITERS } from "../options.ts";
import { quoted, type Warnings } from "../warnings.ts";
import { type Dialect, filledCells, isBlank, type Row, sampleRows } from "./rows.ts";
import { badFile } from "./text.ts";

export interface Header {
  dialect: Dialect;
  line: number;
}

/** One way to read the start of a file. */
interface Candidate {
  delimiter: string;
  rows: Row[];
  header: Row;
  /** How many of the header's cells name a field. */
  matches: number;
  /** How many of the rows below have as many cells as the header, as a share. Zero for a single column. */
  evenness: number;
}

/** Excel's way to state the delimiter. */
const SEP_LINE = /^"?sep=(.)"?[,;\t]*[\r\n]/i;
const JSON_OR_MARKUP = /^\s*(?:\[\s*[[{]|\{\s*"|<(?:\?xml|!doctype|html|table))/i;

/** Finds the delimiter and the header together: the reading that names the most fields, or else the most even one. */
export function findHeader(
  start: string,
  isField: (name: string) => boolean,
  options: CsvOptions,
  warnings: Warnings,
): Header {
  if (JSON_OR_MARKUP.test(start)) throw badFile(`is JSON or markup, not CSV: it begins ${quoted(start.trim())}.`);
  const separator = SEP_LINE.exec(start)?.[1];
  const stated = options.delimiter ? DELIMITERS[options.delimiter] : separator;
  const candidates = (stated ? [stated] : Object.values(DELIMITERS)).flatMap((delimiter) => {
    const rows = sampleRows(start, delimiter).filter((row) => filledCells(row).length > 0);
    return candidateFor(delimiter, separator ? rows.slice(1) : rows, isField, options.headerRow) ?? [];
  });
  const [best] = candidates.sort(
    (left, right) =>
      right.matches - left.matches ||
      right.evenness - left.evenness ||
      right.header.cells.length - left.header.cells.length,
  );
  if (!best && options.headerRow) throw badFile("has no header on the line that headerRow names.", options.headerRow);
  if (!best) throw badFile(isBlank(start) ? "is empty." : "has no header. Is a closing quote missing?", 1);

  const { delimiter, rows, header } = best;
  const [title] = rows;
  if (title && title !== header && !options.headerRow) {
    const skipped = `${quoted(filledCells(title).join(" "))} was skipped, like all above the header in row ${header.line}`;
    warnings.add("title", { row: title.line, field: "", message: `${skipped}. Set headerRow if that is wrong.` });
  }
  const table = rows.slice(rows.indexOf(header));
  // In a single column, a comma is part of the value.
  const isOneColumn = header.cells.length === 1 && !stated;
  const dialect = {
    delimiter: isOneColumn ? "\x1f" : delimiter,
    isPadded: !isOneColumn && isPadded(table),
    marksEmptyText: header.line === 1 && quotesSparingly(start, header),
  };
  return { dialect, line: header.line };
}

function candidateFor(
  delimiter: string,
  rows: Row[],
  isField: (name: string) => boolean,
  headerRow: number | undefined,
): Candidate | undefined {
  const matchesIn = ({ cells }: Row): number => new Set(cells.filter(isField)).size;
  const eligible = rows.filter(({ line }) => (headerRow ? line === headerRow : line <= limits.csv.headerSearchRows));
  const [named] = eligible.toSorted((left, right) => matchesIn(right) - matchesIn(left));
  const header = named && matchesIn(named) > 0 ? named : headerByShape(eligible);
  if (!header) return undefined;

  const { length: width } = header.cells;
  const table = rows.filter(({ line }) => line >= header.line);
  const evenness = width > 1 ? table.filter(({ cells }) => cells.length === width).length / rows.length : 0;
  return { delimiter, rows, header, matches: matchesIn(header), evenness };
}

/** A title fills few cells. A line such as `Printed:,2026-03-31` fills more, but is no list of names. */
function headerByShape(rows: readonly Row[]): Row | undefined {
  const widest = Math.max(...rows.map((row) => filledCells(row).length));
  return rows.find((row) => {
    const cells = filledCells(row);
    const isRemark = cells.some((cell) => isValue(cell) || /^#.|:\s*$/.test(cell));
    return cells.length === widest || (cells.length > widest / 2 && !isRemark);
  });
}

function isValue(cell: string): boolean {
  return /\d/.test(cell) && !/\p{L}/u.test(cell);
}

/** Spaces in the header alone say nothing of the rows, whose text must stay exact. */
function isPadded(table: readonly Row[]): boolean {
  const isGap = (cells: string[], index: number): boolean =>
    /^ |^$/.test(cells[index] ?? "") || / $/.test(cells[index - 1] ?? "");
  const [header] = table;
  if (!header?.cells.some((cell) => /^ | $/.test(cell))) return false;
  return (
    header.cells.slice(1).every((_, index) => isGap(header.cells, index + 1)) &&
    table.every(({ cells }) => isGap(cells, 1))
  );
}

/** A program that quotes every cell, or every text, writes `""` for no value. Its header gives it away. */
function quotesSparingly(start: string, { cells }: Row): boolean {
  const [line = ""] = start.split(/[\r\n]/, 1);
  return !cells.some((cell) => !/[",;\t]/.test(cell) && line.includes(`"${cell}"`));
}
