import type { DateInput } from "../../../../core/view/inputs.ts";
import { type InputType, rangeHint, textBox } from "./parts.ts";

const PATTERNS = { date: "YYYY-MM-DD", time: "HH:MM", datetime: "YYYY-MM-DD HH:MM" };

function spaced([typed = ""]: string[]): string {
  return typed.replace(/(?<=\d)T(?=\d)/, " ");
}

/** Discord has no date picker, so dates are typed. */
export const date: InputType<DateInput> = {
  way: () => "modal",
  component({ input, name, value, required, min, max }, timeZone) {
    const pattern = input === "datetime" ? `${PATTERNS[input]} (${timeZone})` : PATTERNS[input];
    return {
      component: textBox(name, { value: spaced(value), placeholder: PATTERNS[input], required }),
      hint: [pattern, rangeHint(min, max)].filter(Boolean).join(". "),
    };
  },
  read: (sent) => sent.map((typed) => typed.trim().replace(/(?<=\d) +(?=\d)/, "T")),
  describe: ({ value }) => spaced(value),
};
