import { CSV_TYPE, type CsvCell, writeCsv } from "../../csv/write.ts";
import { limits } from "../../limits/index.ts";
import type { StoredRecord } from "../../records/index.ts";
import type { Upload } from "../../view/source.ts";
import { type Display, displayOf } from "../display/display.ts";
import { type Field, hasType, valueIn } from "../sources/fields.ts";
import { allOf } from "../sources/reach.ts";
import { type Rows, type RowsRequest, readRows } from "../sources/read.ts";
import type { Source } from "../sources/source.ts";
import type { Visit } from "../visit.ts";
import type { Shown } from "./shown.ts";

/** A table's columns for every row that matches, in its order, read a batch at a time. */
export async function exportRows(
  visit: Visit,
  source: Source,
  shown: Shown,
  { name, where, ...asked }: { name: string } & RowsRequest,
): Promise<Omit<Upload, "bytes">> {
  const request = {
    ...asked,
    where: allOf(visit.filtered(source), where),
    showing: shown.known,
    pageSize: limits.request.pageSize,
  };
  // The first batch is read now, so that a failure is an error page and not half a file.
  const first = await readRows(visit, source, request);
  const fields = shown.among(first.records);

  async function* batches(): AsyncGenerator<CsvCell[][]> {
    let rows: Rows = first;
    while (true) {
      const display = await displayOf(visit, fields, rows);
      yield rows.records.map((record) => fields.map((field) => cellOf(display, record, field)));
      if (!rows.nextCursor) return;
      rows = await readRows(visit, source, { ...request, cursor: rows.nextCursor });
    }
  }

  const header = fields.map((field) => field.name);
  return { name: `${name}.csv`, type: CSV_TYPE, stream: () => writeCsv(header, batches()) };
}

/** Values are unformatted, for a spreadsheet to read. Only ids give way to what they stand for. */
function cellOf(display: Display, record: StoredRecord, field: Field): CsvCell {
  if (hasType(field, "reference", "file")) return display.text(record, field);
  const value = valueIn(record, field);
  return typeof value === "object" && value !== null ? JSON.stringify(value) : value;
}
