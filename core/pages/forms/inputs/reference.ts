import { limits } from "../../../limits/index.ts";
import { idsIn } from "../../../records/json.ts";
import type { Option } from "../../../view/inputs.ts";
import { labelOf } from "../../display/value.ts";
import { hasType, isMany, valueIn } from "../../sources/fields.ts";
import { readRows } from "../../sources/read.ts";
import type { Where } from "../../sources/source.ts";
import { badInput, type InputType, plainTexts, type Slot } from "./input-type.ts";

export const reference: InputType = {
  isSentOnlyWhenSet: isMany,
  toTexts: plainTexts,
  async parse(ids, slot) {
    const allowed = await chosenOptions(ids, slot);
    if (!ids.every((id) => allowed.some(({ value }) => value === id))) throw badInput("must be one of the choices");
    return isMany(slot.field) ? ids : (ids[0] ?? null);
  },
  async describe(base, slot) {
    const [first, chosen] = await Promise.all([
      base.disabled ? [] : searchPicker(slot, ""),
      chosenOptions(base.value, slot),
    ]);
    const options = [...chosen.filter(({ value }) => !first.some((option) => option.value === value)), ...first];
    const isComplete = first.length < limits.pages.pickerOptions;
    return { ...base, input: "select", options, multiple: isMany(slot.field), searchable: true, isComplete };
  },
};

/** Matches titles alone, since a picker shows nothing else of a record. */
export function searchPicker(slot: Slot, query: string): Promise<Option[]> {
  const title = slot.field.picker?.title;
  const text = query.trim().slice(0, limits.data.searchLength);
  const test = title && hasType(title, "number", "boolean") ? "eq" : "contains";
  return readOptions(slot, text && title ? { [title.path]: { [test]: text } } : undefined, limits.pages.pickerOptions);
}

/** Those of these ids that the picker offers, or that the record already has. */
async function chosenOptions(ids: string[], slot: Slot): Promise<Option[]> {
  const { field, found } = slot;
  const held = found ? idsIn(valueIn(found.record, field)) : [];
  const kept = ids
    .filter((id) => held.includes(id))
    .map((id) => ({ value: id, label: labelOf(field, id, found?.titles ?? {}) }));
  const added = ids.filter((id) => !held.includes(id)).slice(0, limits.pages.valuesPerInput);
  return added.length === 0 ? kept : [...kept, ...(await readOptions(slot, { id: { in: added } }, added.length))];
}

async function readOptions(
  { visit, field: { picker } }: Slot,
  where: Where | undefined,
  pageSize: number,
): Promise<Option[]> {
  if (!picker) return [];
  const { records } = await readRows(visit, picker.source, { where, pageSize });
  return records.map((record) => ({
    value: record.id,
    label: String(valueIn(record, picker.title) ?? "") || "Untitled",
  }));
}
