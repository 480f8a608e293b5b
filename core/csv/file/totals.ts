import { readNumber } from "../cells/number.ts";
import { filledCells, isBlank, type Row } from "./rows.ts";

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt(?:summe|ergebnis)?|totaal|totale|total général|suma)\s*(?:\(.*\))?:?$/i;
const SUBTOTAL = /^(?:sub[- ]?total|grand total|sous-total|zwischensumme)\b/i;
/** These may as well begin or end the name of a shop or a product. */
const PERHAPS_TOTAL =
  /^(?:totals?|summe|saldo)\b|\b(?:total|ergebnis):?$|^(?:opening|closing|beginning|ending) balance\b|^(?:anfangs|end)saldo\b/i;

const NOTATIONS = ["point", "comma"];
const CENT = 0.01;

/** What a cell is worth in each notation, if it is an amount. */
function amountsIn(cell: string): number[] | undefined {
  const reading = readNumber(cell, { type: "number" }, { percent: "number" });
  if ("problem" in reading) return undefined;
  return NOTATIONS.map((notation) => Number(("value" in reading ? reading : reading.answers[notation])?.value));
}

/** Whether the row is such a label and amounts. With a date or another text in it, it is a record. */
function isLabelled(row: Row, label: RegExp): boolean {
  const first = row.cells.find((cell) => !isBlank(cell)) ?? "";
  return label.test(first.trim()) && filledCells(row).slice(1).every(amountsIn);
}

export function isTotal(row: Row): boolean {
  return isLabelled(row, TOTAL);
}

/** Whether a row among the records reads like a sum or a balance, and lacks something that a record beside it has. */
export function mayBeTotal(row: Row, neighbour: Row | undefined): boolean {
  if (isLabelled(row, SUBTOTAL)) return filledCells(row).length > 1;
  if (!neighbour || !isLabelled(row, PERHAPS_TOTAL)) return false;
  const { length } = filledCells(row);
  return length > 1 && length < filledCells(neighbour).length;
}

export function isBareAmounts(row: Row): boolean {
  return isBlank(row.cells[0] ?? "") && filledCells(row).every(amountsIn);
}

/** For each of the row's amounts, whether it is the sum of the amounts above it; and of how many. It reads the file again. */
export async function compareWithSums(
  batches: AsyncIterable<Row[]>,
  header: Row,
  total: Row,
): Promise<{ isSum: boolean; terms: number }[]> {
  const columns = total.cells.flatMap((cell, index) => {
    const rests = amountsIn(cell);
    return rests ? [{ index, rests, terms: 0 }] : [];
  });
  for await (const batch of batches) {
    for (const row of batch) {
      if (row.line === header.line || row.line >= total.line || isTotal(row)) continue;
      for (const column of columns) {
        const amounts = amountsIn(row.cells[column.index] ?? "");
        if (!amounts?.some(Boolean)) continue;
        column.rests = column.rests.map((rest, notation) => rest - (amounts[notation] ?? 0));
        column.terms++;
      }
    }
  }
  return columns.map(({ rests, terms }) => ({ isSum: rests.some((rest) => Math.abs(rest) < CENT), terms }));
}
