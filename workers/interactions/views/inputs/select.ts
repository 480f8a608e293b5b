import { limits } from "../../../../core/limits/index.ts";
import type { Option, SelectInput } from "../../../../core/view/inputs.ts";
import { Part } from "../../../../sdk/discord/wire/protocol.ts";
import { choice, distinct } from "../draw/buttons.ts";
import type { Choice } from "../model.ts";
import { plain, token } from "../text/escape.ts";
import type { InputType } from "./parts.ts";

export function choicesOf(options: readonly Option[], chosen: readonly string[]): Choice[] {
  return distinct(
    options.map(({ value, label, description }) => ({
      ...choice(token(value), label, description),
      default: chosen.includes(value),
    })),
  );
}

/** A modal can neither page nor search, so it takes a select only when all of its options are at hand. */
export const select: InputType<SelectInput> = {
  way({ options, lookup, isComplete = lookup === undefined }, { isAlone }) {
    if (isComplete && options.length === 0) return "none";
    return isComplete && options.length <= limits.discord.options && !isAlone ? "modal" : "message";
  },
  component({ name, options, value, multiple, required, placeholder, maxSelections }) {
    const most = multiple ? Math.max(maxSelections ?? options.length, value.length, 1) : 1;
    const choices = choicesOf(options, value.slice(0, most));
    const component = {
      type: Part.stringSelect,
      custom_id: token(name),
      placeholder: placeholder ? plain(placeholder, limits.discord.placeholderLength) : undefined,
      options: choices,
      required,
      min_values: required ? 1 : 0,
      max_values: Math.min(most, choices.length),
    };
    return { component };
  },
  read: (sent, { options }) => sent.map((one) => options.find(({ value }) => token(value) === one)?.value ?? one),
  describe: ({ value, options }) =>
    value.map((one) => options.find((option) => option.value === one)?.label ?? one).join(", "),
};
