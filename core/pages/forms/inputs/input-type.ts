import { QuireError } from "../../../errors.ts";
import type { Json } from "../../../json.ts";
import type { Input } from "../../../view/inputs.ts";
import type { Found } from "../../sources/read.ts";
import type { Visit } from "../../visit.ts";
import type { FormField } from "../fields.ts";

/** One field of one form, as it is being shown or sent. `found` is the record being edited. */
export interface Slot {
  visit: Visit;
  field: FormField;
  found?: Found;
}

type InputBase = Pick<
  Input,
  "type" | "name" | "label" | "help" | "placeholder" | "required" | "disabled" | "value" | "error"
>;

export interface InputType {
  /** A browser sends nothing for it when it is empty, so its absence clears it. */
  isSentOnlyWhenSet?(field: FormField): boolean;
  /** A stored value, never null, as what the input holds. */
  toTexts(value: Json, slot: Slot): string[];
  /** What was typed, never nothing, as a value for the field's own rules to check. */
  parse(texts: string[], slot: Slot): Json | Promise<Json>;
  describe(base: InputBase, slot: Slot): Input | Promise<Input>;
}

/** `problem` follows the field's label, as in "must be a number". */
export function badInput(problem: string): QuireError {
  return new QuireError("VALIDATION_FAILED", problem);
}

export function plainTexts(value: Json): string[] {
  return [value].flat().map((item) => (typeof item === "object" ? JSON.stringify(item) : String(item)));
}
