import { limits } from "../../../../core/limits/index.ts";
import type { Input } from "../../../../core/view/inputs.ts";
import { type ComponentJson, Part } from "../../../../sdk/discord/wire/protocol.ts";
import type { Modal } from "../model.ts";
import { plain, token } from "../text/escape.ts";

const most = limits.discord;
const TEXT_STYLES = { short: 1, paragraph: 2 };

/** Where an input is answered: in a modal, by controls on the message, or in a browser. `none` needs no asking. */
export type Way = "modal" | "message" | "browser" | "none";

export interface Situation {
  /** It is its form's only input. */
  isAlone: boolean;
}

export interface InputType<Kind extends Input = Input> {
  way(input: Kind, situation: Situation): Way;
  /** Its part of a modal, holding `input.value`. Absent for a type that is never in one. */
  component?(input: Kind, timeZone: string): { component: ComponentJson; hint?: string };
  /** What a modal sent, as the view's source expects it. Unchanged unless given. */
  read?(sent: string[], input: Kind): string[];
  /** `input.value` for the reader. The values themselves unless given. */
  describe?(input: Kind): string;
}

export function modalOf(title: string, components: ComponentJson[]): Modal {
  return { title: plain(title, most.modalTitleLength), components };
}

export function labelled(label: string, description: string | undefined, component: ComponentJson): ComponentJson {
  const said = description ? plain(description, most.optionTextLength) : undefined;
  return { type: Part.label, label: plain(label, most.modalTitleLength), description: said, component };
}

interface TextBox {
  value?: string;
  placeholder?: string;
  required?: boolean;
  isLong?: boolean;
  maxLength?: number;
}

export function textBox(name: string, box: TextBox): ComponentJson {
  const { placeholder, required = false, isLong, maxLength = 0 } = box;
  const value = box.value?.slice(0, most.layoutTextLength).toWellFormed() ?? "";
  const isBounded = maxLength >= Math.max(value.length, 1) && maxLength <= most.layoutTextLength;
  return {
    type: Part.textInput,
    custom_id: token(name),
    style: isLong || value.includes("\n") ? TEXT_STYLES.paragraph : TEXT_STYLES.short,
    required,
    value: value || undefined,
    placeholder: placeholder ? plain(placeholder, most.optionTextLength) : undefined,
    max_length: isBounded ? maxLength : undefined,
  };
}

/** "From 1 to 5", "At least 1" or "At most 5". */
export function rangeHint(min: number | string | undefined, max: number | string | undefined): string | undefined {
  if (min === undefined) return max === undefined ? undefined : `At most ${max}`;
  return max === undefined ? `At least ${min}` : `From ${min} to ${max}`;
}
