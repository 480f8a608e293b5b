export const CSV_TYPE = "text/csv; charset=utf-8";

/** Text of no length, written `""` to tell it from a cell without a value. */
export const EMPTY_TEXT = Symbol("empty text");

/** Null, where a cell without a value would mean something else. It is written as databases write it. */
export const NULL = Symbol("null");
export const NULL_CELL = "\\N";

/** A number is written bare, so that a negative one is not mistaken for a formula. */
export type CsvCell = string | number | boolean | null | undefined | typeof EMPTY_TEXT | typeof NULL;

// A spreadsheet runs a cell that starts like a formula, and shows one that starts with an apostrophe as text.
// Text that already has apostrophes before such a start gets one more, so that reading can always take one off.
// The text `\N` is marked in the same way, so that it is not taken for null.
const FORMULA = /^'*(?:[=+\-@\t\r]|\\N$)/;
// Where lists are parted by semicolons, a spreadsheet would start a new cell, and so a formula, after a bare one.
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
const BYTE_ORDER_MARK = "\uFEFF";

function neutraliseFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** The text that a cell held before it was written. */
export function restoreFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

function cellText(cell: CsvCell): string {
  if (cell === EMPTY_TEXT) return '""';
  if (cell === NULL) return NULL_CELL;
  if (typeof cell !== "string") return String(cell ?? "");
  const text = neutraliseFormula(cell);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function line(cells: readonly CsvCell[]): string {
  // A row of one empty cell would otherwise be a blank line, which readers skip.
  return `${cells.map(cellText).join(",") || '""'}\r\n`;
}

/** Streams CSV that Excel opens as UTF-8. It asks for the next batch of rows only when the last has been read. */
export function writeCsv(
  header: readonly string[],
  batches: AsyncIterable<readonly CsvCell[][]> | Iterable<readonly CsvCell[][]>,
): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield encoder.encode(BYTE_ORDER_MARK + line(header));
    for await (const rows of batches) if (rows.length > 0) yield encoder.encode(rows.map(line).join(""));
  }
  const iterator = chunks();
  return new ReadableStream({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: async () => void (await iterator.return(undefined)),
  });
}
