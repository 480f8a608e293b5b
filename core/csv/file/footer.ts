import { limits } from "../../limits/index.ts";
import { quoted, type Warnings } from "../warnings.ts";
import { filledCells, isBlank, type Row } from "./rows.ts";
import { badFile } from "./text.ts";

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt(?:summe|ergebnis)?|totaal|totale|total général|suma)\s*:?$/i;
/** A currency's code has three letters, so more make a word. */
const WORD = /\p{L}{4}/u;
const NOTE =
  /^(?:#|\*|©|-{3}|`{3}|\(?\d+ (?:rows?|records?)\b|(?:generated|exported|printed|created|downloaded) (?:on|at|by|from|with|\d)|(?:source|notes?|total[\w ]*|generated|exported|printed):|page \d|end of )/i;

/** Passes on the rows below the header that are records: no blank ones, no repeated headers, no totals or notes. */
export async function* recordRows(
  batches: AsyncIterable<Row[]>,
  header: Row,
  footerRows: number | undefined,
  warnings: Warnings,
): AsyncGenerator<Row[]> {
  const width = filledCells(header).length;
  const headerText = header.cells.join().trim();
  const skip = (kind: string, row: Row, reason: string): void =>
    warnings.add(kind, { row: row.line, field: "", message: `${textOf(row)} was skipped as ${reason}` });

  let held: Row[] = [];
  let gaps = 0;
  let afterGap: Row | undefined;
  let followsBlank = false;
  for await (const batch of batches) {
    for (const row of batch) {
      if (row.line === header.line) continue;
      const [first = ""] = row.cells;
      if (row.cells.every(isBlank)) {
        followsBlank = true;
      } else if (width > 1 && first.trim() === header.cells[0]?.trim() && row.cells.join().trim() === headerText) {
        skip("header", row, "a repeat of the header.");
      } else if (width > 1 && row.cells.length === 1 && /^#(?:\s|$)/.test(first)) {
        skip("comment", row, "a comment.");
      } else {
        if (followsBlank) [gaps, afterGap, followsBlank] = [gaps + 1, row, false];
        held.push(row);
      }
    }
    yield held.slice(0, -limits.csv.footerRows);
    held = held.slice(-limits.csv.footerRows);
  }

  if (footerRows !== undefined || width === 1) {
    yield held.slice(0, Math.max(0, held.length - (footerRows ?? 0)));
    return;
  }
  const records = held.slice(0, held.findLastIndex((row) => !isFooter(row)) + 1);
  const footer = held.slice(records.length);
  for (const row of footer) skip(`footer ${row.line}`, row, "a footer. If it is a record, set footerRows=0.");

  // Lone cells below the file's only gap are probably remarks, but could be records with one value.
  const remarks = gaps === 1 && afterGap && records.includes(afterGap) ? records.slice(records.indexOf(afterGap)) : [];
  if (afterGap && remarks.length > 0 && width > 2 && remarks.every((row) => filledCells(row).length === 1)) {
    const choice = `Set footerRows=${remarks.length + footer.length} to skip it, or footerRows=0 to import it.`;
    throw badFile(`${textOf(afterGap)} could be a record or a remark below the table. ${choice}`, afterGap.line);
  }
  yield records;
}

function textOf(row: Row): string {
  return quoted(filledCells(row).join(" "));
}

function isFooter(row: Row): boolean {
  const [first = "", ...others] = filledCells(row).map((cell) => cell.trim());
  if (others.length === 0) return TOTAL.test(first) || NOTE.test(first);
  return TOTAL.test(first) && others.every((cell) => /\d/.test(cell) && !WORD.test(cell));
}
