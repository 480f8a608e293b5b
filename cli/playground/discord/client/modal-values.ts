import { NotPossible } from "../errors.ts";
import { Part } from "../protocol.ts";
import { type Field, fieldOf, fieldsOf, presetOf } from "../reading.ts";
import { lengthOf } from "../rules/basics.ts";
import type { Modal } from "../rules/modal.ts";
import { checkCount, optionValue, selectValues } from "./picks.ts";
import { type Resolver, textOfValue, type Value } from "./resolver.ts";

/** By label or custom id. A field that is left out keeps what it was opened with. */
export type ModalValues = Record<string, Value | readonly Value[]>;

/** The `components` of a modal's submission, checked as Discord's client checks them. */
export function submittedComponents(modal: Modal, values: ModalValues, resolver: Resolver): object[] {
  const fields = fieldsOf(modal);
  const given = new Map<string, Value[]>();
  for (const [key, value] of Object.entries(values)) {
    const field = fields.find(({ input }) => input.custom_id === key) ?? fields.find(({ label }) => label === key);
    const labels = fields.map(({ label }) => `"${label}"`).join(", ");
    if (!field) throw new NotPossible(`The modal has no field "${key}". It has: ${labels}.`);
    given.set(field.input.custom_id, [value].flat());
  }

  return modal.components.map((part) => {
    const field = fieldOf(part);
    if (!field) return { type: part.type, id: part.id };
    const { type, id, custom_id } = field.input;
    const picks = given.get(custom_id) ?? presetOf(field.input);
    const component = { type, id, custom_id, ...submitted(field, picks, resolver) };
    return { type: part.type, id: part.id, ...(part.type === Part.row ? { components: [component] } : { component }) };
  });
}

function submitted({ label, input }: Field, picks: readonly Value[], resolver: Resolver): object {
  const text = picks.map(textOfValue).join("");
  if (input.type === Part.checkbox) return { value: text === "true" };
  if (!text && input.required !== false) throw new NotPossible(`"${label}" is required.`);

  if (input.type === Part.textInput) {
    const [min, max] = [input.min_length ?? 0, input.max_length ?? 4000];
    if (text && (lengthOf(text) < min || lengthOf(text) > max))
      throw new NotPossible(`"${label}" takes ${min} to ${max} characters, not ${lengthOf(text)}.`);
    return { value: text };
  }
  if (input.type === Part.radioGroup) return { value: text ? optionValue(input.options, text) : null };
  if (!text) return { values: [] };

  const most = input.max_values ?? (input.type === Part.checkboxGroup ? input.options.length : 1);
  checkCount(label, picks, input.min_values ?? 1, most);
  if (input.type === Part.fileUpload) return { values: picks.map((file) => resolver.attachment(file)) };
  if (input.type === Part.checkboxGroup) return { values: picks.map((pick) => optionValue(input.options, pick)) };
  return { values: selectValues(input, picks, resolver) };
}
