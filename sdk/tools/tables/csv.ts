import { slugFrom } from "../../../core/slug.ts";
import type { Download } from "../component.ts";
import { textOfCell } from "./cells.ts";
import type { AnyRow, Column } from "./options.ts";

const ROWS_PER_CHUNK = 1000;
const BYTE_ORDER_MARK = "\uFEFF";
/** Text that a spreadsheet would run. A plain negative number is not. */
const FORMULA = /^(?!-\d+(\.\d+)?$)[=+\-@\t\r]/;

function lineOf(cells: string[]): string {
  const safe = cells.map((text) => (FORMULA.test(text) ? `'${text}` : text));
  return `${safe.map((text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)).join(",")}\r\n`;
}

function* chunksOf(columns: readonly Column[], rows: readonly AnyRow[]): Generator<string> {
  yield BYTE_ORDER_MARK + lineOf(columns.map(({ label }) => label));
  for (let start = 0; start < rows.length; start += ROWS_PER_CHUNK) {
    const chunk = rows.slice(start, start + ROWS_PER_CHUNK);
    yield chunk.map((row) => lineOf(columns.map((column) => textOfCell(row, column)))).join("");
  }
}

export function csvOf(title: string, columns: readonly Column[], rows: readonly AnyRow[]): Download {
  return {
    name: `${slugFrom(title) || "table"}.csv`,
    type: "text/csv; charset=utf-8",
    stream(): ReadableStream<Uint8Array> {
      const chunks = chunksOf(columns, rows);
      return new ReadableStream({
        pull(controller): void {
          const next = chunks.next();
          if (next.done) controller.close();
          else controller.enqueue(new TextEncoder().encode(next.value));
        },
      });
    },
  };
}
