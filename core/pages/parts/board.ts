import { QuireError } from "../../errors.ts";
import { limits } from "../../limits/index.ts";
import { type StoredRecord, updateRecord } from "../../records/index.ts";
import type { Outcome } from "../../view/source.ts";
import { labelOf } from "../display/value.ts";
import { choicesOf } from "../filters.ts";
import { type Field, fromText, hasType, patchOf, valueIn } from "../sources/fields.ts";
import { equals } from "../sources/reach.ts";
import { readGroups } from "../sources/read.ts";
import type { Source, Where } from "../sources/source.ts";
import type { Visit } from "../visit.ts";

/** A column's key is its value as text. Records with no value are in the column whose key is empty. */
interface Column {
  key: string;
  label: string;
}

interface Columns {
  /** Those that are there whatever the records hold. */
  known: string[];
  read(visit: Visit): Promise<Column[]>;
  holding(key: string): Where;
}

export function planColumns(source: Source, field: Field, order: string[]): Columns {
  const most = limits.pages.boardColumns;
  const choices = choicesOf(field)?.map(({ value }) => value) ?? [];
  const known = [...new Set(order.length > 0 ? order : choices)].slice(0, most);

  async function read(visit: Visit): Promise<Column[]> {
    const { groups, titles } = await readGroups(visit, source, { groupBy: [field.path] });
    const keys = new Set([...known, ...groups.map(({ key }) => String(key[0] ?? ""))]);
    const place = ({ key }: Column): number => (order.includes(key) ? order.indexOf(key) : order.length);
    return [...keys]
      .map((key) => ({ key, label: labelOf(field, fromText(field, key), titles) }))
      .sort((left, right) => place(left) - place(right) || left.label.localeCompare(right.label))
      .slice(0, most);
  }

  function holding(key: string): Where {
    if (key !== "") return equals(field, key);
    const missing = { [field.path]: { exists: false } };
    return hasType(field, "string") ? { or: [missing, equals(field, "")] } : missing;
  }

  return { known, read, holding };
}

export async function moveCard(
  { scope }: Visit,
  record: StoredRecord,
  field: Field,
  { from, to }: { from?: string; to?: Column },
): Promise<Outcome> {
  if (!to) throw new QuireError("VALIDATION_FAILED", "The board has no such column.");
  const current = String(valueIn(record, field) ?? "");
  if (current !== to.key) {
    if (current !== from)
      throw new QuireError("VERSION_CONFLICT", "Someone else has just moved this card, so it stays where they put it.");
    const value = to.key === "" ? null : fromText(field, to.key);
    await updateRecord(scope, record.id, patchOf([[field, value]], record.data), { version: record.version });
  }
  return { status: "done", message: `Moved to ${to.label}.` };
}
