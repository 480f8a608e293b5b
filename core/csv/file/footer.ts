import type { QuireError } from "../../errors.ts";
import { filledCells, type Row, textOf } from "./rows.ts";
import { badFile } from "./text.ts";
import { compareWithSums, isBareAmounts, isTotal } from "./totals.ts";

const NOTE =
  /^(?:#(?!\d)|\*|©|-{3}|`{3}|\(?\d+ (?:rows?|records?)\b|(?:generated|exported|printed|created|downloaded) (?:on|at|by|from|with|\d)|(?:source|notes?|total[\w ]*|generated|exported|printed):|page \d|end of (?:the )?(?:report|file|data|list|table|statement|export)\b)/i;

/** The last rows of a file, and what is known of those before them. */
export interface Ending {
  header: Row;
  rows: Row[];
  /** The row below the file's blank line, if it has only one. */
  afterGap?: Row;
  /** Reads the whole file again. */
  reread(): AsyncIterable<Row[]>;
}

/** How many of the last rows are totals and notes. Where a row could as well be a record, the file is refused. */
export async function countFooterRows({ header, rows, afterGap, reread }: Ending): Promise<number> {
  const width = filledCells(header).length;
  if (width === 1) return 0;
  const records = rows.slice(0, rows.findLastIndex((row) => !isFooter(row)) + 1);
  const footer = rows.slice(records.length);
  const doubt = (row: Row, what: string): QuireError => {
    const choice = `Set footerRows=${rows.length - rows.indexOf(row)} to skip it, or footerRows=0 to import it.`;
    return badFile(`${textOf(row)} could be a record or ${what}. ${choice}`, row.line);
  };

  const remarks = afterGap && records.includes(afterGap) ? records.slice(records.indexOf(afterGap)) : [];
  const isRemark = (row: Row): boolean => filledCells(row).length === 1 || row.cells.length < width;
  if (afterGap && width > 2 && remarks.some((row) => filledCells(row).length === 1) && remarks.every(isRemark)) {
    throw doubt(afterGap, "a remark below the table");
  }

  const last = records.at(-1);
  if (last && isBareAmounts(last)) {
    const sums = await compareWithSums(reread(), header, last);
    if (sums.every(({ isSum, terms }) => isSum && terms > 1)) throw doubt(last, "the sum of the rows above");
  }

  // A row that fills every column differs from a record only by adding up.
  const [first] = footer;
  if (first && filledCells(first).length === width) {
    const sums = await compareWithSums(reread(), header, first);
    if (!sums.some(({ isSum }) => isSum)) throw doubt(first, "a total, though it is not the sum of the rows above");
  }
  return footer.length;
}

function isFooter(row: Row): boolean {
  const [first = "", other] = filledCells(row);
  return isTotal(row) || (other === undefined && NOTE.test(first.trim()));
}
