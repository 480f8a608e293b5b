import type { NumberInput } from "../../../../core/view/inputs.ts";
import { type InputType, rangeHint, textBox } from "./parts.ts";

export const number: InputType<NumberInput> = {
  way: () => "modal",
  component: ({ name, value: [value], placeholder = "A number", required, min, max }) => ({
    component: textBox(name, { value, placeholder, required }),
    hint: rangeHint(min, max),
  }),
  read: (sent) => sent.map((typed) => typed.trim()),
};
