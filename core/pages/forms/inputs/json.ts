import { badInput, type InputType } from "./input-type.ts";

export const json: InputType = {
  toTexts: (value) => [JSON.stringify(value, null, 2)],
  parse([typed = ""]) {
    try {
      return JSON.parse(typed);
    } catch {
      throw badInput("must be valid JSON");
    }
  },
  describe: (base) => ({ ...base, input: "text", format: "json", lines: 6 }),
};
