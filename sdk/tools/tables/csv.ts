import { CSV_TYPE, type CsvCell, writeCsv } from "../../../core/csv/write.ts";
import { slugFrom } from "../../../core/slug.ts";
import type { Download } from "../component.ts";
import { textOf } from "../parts/values.ts";
import { cellOf } from "./cells.ts";
import type { AnyRow, Column } from "./options.ts";

const ROWS_PER_BATCH = 1000;

function csvCellOf(row: AnyRow, column: Column): CsvCell {
  const { label } = cellOf(row, column);
  return typeof label === "number" ? label : textOf(label);
}

/** The rows are rendered now, while `renderCell` can still find its `ctx`, and only written as they are read. */
export function csvOf(title: string, columns: readonly Column[], rows: readonly AnyRow[]): Download {
  const cells = rows.map((row) => columns.map((column) => csvCellOf(row, column)));
  const batches = Array.from({ length: Math.ceil(cells.length / ROWS_PER_BATCH) }, (_, batch) =>
    cells.slice(batch * ROWS_PER_BATCH, (batch + 1) * ROWS_PER_BATCH),
  );
  const header = columns.map(({ label }) => label);
  return { name: `${slugFrom(title) || "table"}.csv`, type: CSV_TYPE, stream: () => writeCsv(header, batches) };
}
