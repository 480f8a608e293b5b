import type { InputType } from "./input-type.ts";

/** Left unticked it is `false`, which is an answer, so it is never required. */
export const boolean: InputType = {
  isSentOnlyWhenSet: () => true,
  toTexts: (value) => (value === true ? ["true"] : []),
  parse: (texts) => texts.some((text) => ["true", "on", "1"].includes(text)),
  describe: (base) => ({ ...base, input: "boolean", required: false }),
};
