import { type InputType, plainTexts } from "./input-type.ts";

export const date: InputType = {
  toTexts: plainTexts,
  parse: ([typed = ""]) => typed.trim(),
  describe: (base, { field: { property } }) => ({
    ...base,
    input: "date",
    min: property.minimum?.toString(),
    max: property.maximum?.toString(),
  }),
};
