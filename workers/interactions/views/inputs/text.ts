import { limits } from "../../../../core/limits/index.ts";
import type { TextInput } from "../../../../core/view/inputs.ts";
import { type InputType, textBox } from "./parts.ts";

export const text: InputType<TextInput> = {
  // A modal shows a secret in the clear, and would cut a long text short.
  way: ({ format, value: [typed = ""] }) =>
    format === "secret" || typed.length > limits.discord.layoutTextLength ? "browser" : "modal",
  component({ name, value: [value], placeholder, required, lines = 1, format, maxLength }) {
    const isLong = lines > 1 || format === "code" || format === "json";
    return { component: textBox(name, { value, placeholder, required, isLong, maxLength }) };
  },
  describe: ({ format, value }) => (format === "secret" ? "" : value.join("")),
};
