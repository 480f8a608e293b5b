import { limits } from "../../limits/index.ts";
import type { CsvOptions } from "../options.ts";
import type { Warnings } from "../warnings.ts";
import { countFooterRows } from "./footer.ts";
import { filledCells, isBlank, type Row, textOf } from "./rows.ts";
import { badFile } from "./text.ts";
import { mayBeTotal } from "./totals.ts";

/** What database clients and Markdown draw below a header. */
const RULE = /^:?[-=]{2}[-=+ ]*:?$/;

/** Passes on the rows below the header that are records: no blank ones, no repeated headers, no totals or notes. */
export async function* recordRows(
  read: () => AsyncIterable<Row[]>,
  header: Row,
  { footerRows, totalRows }: CsvOptions,
  warnings: Warnings,
): AsyncGenerator<Row[]> {
  const otherThanRecord = classifierFor(header);
  const skip = (kind: string, row: Row, reason: string): void =>
    warnings.add(kind, { row: row.line, field: "", message: `${textOf(row)} was skipped as ${reason}` });

  let previous: Row | undefined;
  const isRecord = (row: Row, index: number, rows: Row[]): boolean => {
    if (totalRows === "import" || !mayBeTotal(row, previous ?? rows[index + 1])) {
      previous = row;
      return true;
    }
    if (!totalRows) {
      const choice = "Set totalRows=skip to leave out all such rows, or totalRows=import to keep them.";
      throw badFile(`${textOf(row)} could be a record or a total. ${choice}`, row.line);
    }
    skip("total", row, "a total, like any other of its kind.");
    return false;
  };

  let held: Row[] = [];
  let gaps = 0;
  let afterGap: Row | undefined;
  let followsBlank = false;
  for await (const batch of read()) {
    for (const row of batch) {
      if (row.line === header.line) continue;
      if (row.cells.every(isBlank)) {
        followsBlank = true;
        continue;
      }
      const kind = otherThanRecord(row);
      if (kind) {
        skip(kind, row, `${kind}.`);
        continue;
      }
      if (followsBlank) [gaps, afterGap, followsBlank] = [gaps + 1, row, false];
      held.push(row);
    }
    yield held.slice(0, -limits.csv.footerRows).filter(isRecord);
    held = held.slice(-limits.csv.footerRows);
  }

  const ending = { header, rows: held, afterGap: gaps === 1 ? afterGap : undefined, reread: read };
  const records = held.slice(0, Math.max(0, held.length - (footerRows ?? (await countFooterRows(ending)))));
  if (footerRows === undefined) {
    const reason = "a footer. If it is a record, set footerRows=0.";
    for (const row of held.slice(records.length)) skip(`footer ${row.line}`, row, reason);
    yield records.filter(isRecord);
  } else {
    // The caller has said where the records end, so the last of them is one.
    yield [...records.slice(0, -1).filter(isRecord), ...records.slice(-1)];
  }
}

/** Says what a row is, if its own text shows that it is no record. */
function classifierFor(header: Row): (row: Row) => string | undefined {
  const namesIn = (row: Row): string[] => filledCells(row).map((cell) => cell.trim());
  const names = namesIn(header);
  const known = new Set(names);
  return (row) => {
    if (names.length === 1) return undefined;
    const first = row.cells.find((cell) => !isBlank(cell)) ?? "";
    if (row.cells.length === 1 && /^#(?:\s|$)/.test(first)) return "a comment";
    if (row.line === header.line + 1 && namesIn(row).every((cell) => RULE.test(cell))) return "a rule";
    if (!known.has(first.trim())) return undefined;

    const cells = namesIn(row);
    if (cells.join() === names.join()) return "a repeat of the header";
    if (cells.toSorted().join() !== names.toSorted().join()) return undefined;
    throw badFile("has the header again, with its columns in another order. Import each part by itself.", row.line);
  };
}
