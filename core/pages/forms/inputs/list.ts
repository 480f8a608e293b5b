import { type InputType, plainTexts } from "./input-type.ts";

/** A list of texts or numbers, one on each line. */
export const list: InputType = {
  toTexts: (value) => [plainTexts(value).join("\n")],
  parse([typed = ""], { field }) {
    const items = typed
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
    return field.property.items?.type === "number" ? items.map(Number) : items;
  },
  describe: (base) => ({ ...base, input: "text", lines: 4, help: base.help ?? "One on each line." }),
};
