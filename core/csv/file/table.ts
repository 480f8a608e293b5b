import type { Env } from "../../env.ts";
import { QuireError } from "../../errors.ts";
import { limits } from "../../limits/index.ts";
import type { CsvOptions } from "../options.ts";
import { Warnings } from "../warnings.ts";
import { findHeader } from "./header.ts";
import { recordRows } from "./records.ts";
import { isBlank, type Row, readRows } from "./rows.ts";
import { type CsvInput, withSpool } from "./spool.ts";
import { badFile, decode, findEncoding } from "./text.ts";

/** A file as a header and rows of text, with all that surrounds them taken away. */
export interface Table {
  header: Row;
  delimiter: string;
  options: CsvOptions;
  warnings: Warnings;
  /** Reads the rows from the first on, as often as it is called. */
  batches(): AsyncGenerator<Row[]>;
}

export interface Upload {
  input: CsvInput;
  options: CsvOptions;
  /** Helps to tell the header from a title above it. */
  isField(name: string): boolean;
}

export function withTable<Result>(
  env: Env,
  { input, options, isField }: Upload,
  work: (table: Table) => Promise<Result>,
): Promise<Result> {
  return withSpool(env.FILES, input, async (spool) => {
    const warnings = new Warnings();
    const encoding = await findEncoding(spool, options.encoding, warnings);
    const { value: start = "" } = await decode(spool, encoding).next();
    const { dialect, line } = findHeader(start, isField, options, warnings);

    const rows = (): AsyncGenerator<Row[]> => readRows(fromLine(decode(spool, encoding), line), dialect, line);
    const first = await firstOf(rows());
    const header = { line, cells: first.cells.slice(0, first.cells.findLastIndex((cell) => !isBlank(cell)) + 1) };
    if (header.cells.length > limits.csv.columns) {
      throw new QuireError("LIMIT_EXCEEDED", `The file has more columns than the limit of ${limits.csv.columns}.`);
    }
    const batches = (): AsyncGenerator<Row[]> => recordRows(rows, first, options, warnings);
    return work({ header, delimiter: dialect.delimiter, options, warnings, batches });
  });
}

/** The line is in the first piece, since that is where the header was found. */
async function* fromLine(texts: AsyncGenerator<string>, line: number): AsyncGenerator<string> {
  const { value: start = "" } = await texts.next();
  yield start.replace(new RegExp(`^(?:[^\\r\\n]*(?:\\r\\n|\\r|\\n)){${line - 1}}`), "");
  yield* texts;
}

async function firstOf(batches: AsyncIterable<Row[]>): Promise<Row> {
  for await (const [first] of batches) if (first) return first;
  throw badFile("is empty.");
}
