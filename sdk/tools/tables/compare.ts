import { textOf } from "../parts/values.ts";

export type SortKey = number | bigint | string | undefined;

let collator: Intl.Collator | undefined;

export function sortKeyOf(value: unknown): SortKey {
  if (value === null || value === undefined || Number.isNaN(value)) return undefined;
  if (typeof value === "number" || typeof value === "bigint") return value;
  return value instanceof Date || typeof value === "boolean" ? Number(value) : textOf(value);
}

/** Numbers, then text in natural order ("Item 2" before "Item 10"), then what is empty. */
export function compare(left: SortKey, right: SortKey): number {
  if (left === undefined || right === undefined) return Number(left === undefined) - Number(right === undefined);
  if (typeof left === "string" && typeof right === "string") {
    collator ??= new Intl.Collator("en", { numeric: true });
    return collator.compare(left, right);
  }
  if (typeof left === "string" || typeof right === "string") return typeof left === "string" ? 1 : -1;
  return Number(left > right) - Number(left < right);
}
