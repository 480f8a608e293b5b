import { CsvError, type Options, parse } from "csv-parse/sync";
import { limits } from "../../limits/index.ts";
import { formatBytes } from "../../streams.ts";
import { quoted } from "../warnings.ts";
import { badFile, countLineBreaks } from "./text.ts";

export interface Dialect {
  delimiter: string;
  /** Spaces stand around the delimiters, and are no part of the cells. */
  isPadded?: boolean;
  /** Quotes are used only where needed, so `""` is empty text and a cell with nothing in it has no value. */
  marksEmptyText?: boolean;
}

export interface Row {
  /** The line on which it begins, counted from 1. */
  line: number;
  cells: string[];
  /** The positions of cells that hold empty text, as opposed to nothing. */
  emptyTexts?: number[];
}

interface Parsed {
  rows: Row[];
  /** The bytes and the line after those rows. */
  rest: Uint8Array;
  line: number;
}

const CTRL_Z = 0x1a;
const encoder = new TextEncoder();
const decoder = new TextDecoder();
const STRAY_QUOTE =
  'has a quote (") that is not closed where its cell ends. Inside a quoted cell, write it twice ("").';

/** Some programs end a file with Ctrl-Z, or fill it up with zeros. */
export function isBlank(cell: string): boolean {
  return !/[^\s\0\cZ]/.test(cell);
}

export function filledCells({ cells }: Row): string[] {
  return cells.filter((cell) => !isBlank(cell));
}

/** A row as a message shows it. */
export function textOf(row: Row): string {
  return quoted(filledCells(row).join(" "));
}

/** The rows of a text that comes in pieces, a batch at a time. */
export async function* readRows(texts: AsyncIterable<string>, dialect: Dialect, line = 1): AsyncGenerator<Row[]> {
  let parsed: Parsed = { rows: [], rest: new Uint8Array(), line };
  for await (const text of texts) {
    const added = encoder.encode(text);
    const bytes = new Uint8Array(parsed.rest.length + added.length);
    bytes.set(parsed.rest);
    bytes.set(added, parsed.rest.length);
    parsed = parseRows(bytes, dialect, parsed.line, false);
    if (parsed.rest.length > limits.csv.rowBytes) {
      const cause = `has a row longer than the limit of ${formatBytes(limits.csv.rowBytes)}`;
      throw badFile(`${cause}. Is a closing quote missing?`, parsed.line);
    }
    yield parsed.rows;
  }
  const end = parsed.rest.at(-1) === CTRL_Z ? -1 : undefined;
  yield parseRows(parsed.rest.subarray(0, end), dialect, parsed.line, true).rows;
}

/** The first rows of a text, as far as they can be read with a delimiter that may be the wrong one. */
export function sampleRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  const keep = (cells: string[]): null => {
    rows.push({ line, cells });
    line += linesIn(cells);
    return null;
  };
  const to_line = limits.csv.headerSearchRows * 2;
  parse(text, { ...optionsFor({ delimiter }), skip_records_with_error: true, to_line, on_record: keep });
  return rows;
}

function optionsFor({ delimiter, isPadded }: Dialect): Options {
  const record_delimiter = ["\r\n", "\n", "\r"];
  return { delimiter, record_delimiter, trim: isPadded, relax_quotes: true, relax_column_count: true };
}

function linesIn(cells: readonly string[]): number {
  return cells.reduce((lines, cell) => lines + countLineBreaks(cell), 1);
}

function parseRows(bytes: Uint8Array, dialect: Dialect, firstLine: number, isEnd: boolean): Parsed {
  const rows: Row[] = [];
  let [start, line] = [0, firstLine];
  const keep = (cells: string[], { bytes: end }: { bytes: number }): null => {
    // A row that reaches the end of a piece may go on in the next.
    if (end >= bytes.length && !isEnd) return null;
    const raw = bytes.subarray(start, end);
    const needsCloserLook = cells.some((cell) => cell.startsWith('"') || (cell === "" && dialect.marksEmptyText));
    rows.push(needsCloserLook ? lookCloser({ line, cells }, decoder.decode(raw), dialect) : { line, cells });
    [start, line] = [end, line + linesIn(cells)];
    return null;
  };
  try {
    parse(bytes, { ...optionsFor(dialect), on_record: keep });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (isEnd || error.code !== "CSV_QUOTE_NOT_CLOSED") throw badFile(STRAY_QUOTE, line);
  }
  return { rows, rest: bytes.subarray(start), line };
}

/** Parses a row again, slowly, to learn which cells were quoted and whether their quotes were in order. */
function lookCloser(row: Row, raw: string, dialect: Dialect): Row {
  if (!raw.includes('""') && !row.cells.some((cell) => cell.startsWith('"'))) return row;
  const emptyTexts: number[] = [];
  const cast: Options["cast"] = (cell, { quoting, index }) => {
    if (cell === "" && quoting && dialect.marksEmptyText) emptyTexts.push(index);
    return cell;
  };
  if (parseStrictly(raw, { ...optionsFor(dialect), cast })) return { ...row, emptyTexts };

  const unescaped = raw.includes('\\"') && parseStrictly(raw, { ...optionsFor(dialect), escape: "\\" });
  if (unescaped) return { ...row, cells: unescaped };
  // `"Big" shop` is harmless, but a stray quote that runs over a line's end has swallowed other rows.
  if (linesIn(row.cells) > 1) throw badFile(STRAY_QUOTE, row.line);
  return row;
}

function parseStrictly(raw: string, options: Options): string[] | undefined {
  return parse(raw, { ...options, relax_quotes: false, skip_records_with_error: true })[0];
}
