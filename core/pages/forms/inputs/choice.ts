import { isMany } from "../../sources/fields.ts";
import { badInput, type InputType, plainTexts } from "./input-type.ts";

export const choice: InputType = {
  isSentOnlyWhenSet: isMany,
  toTexts: plainTexts,
  parse(texts, { field }) {
    const { options = [], property } = field;
    if (!texts.every((text) => options.some(({ value }) => value === text))) {
      throw badInput(`must be one of ${options.map(({ label }) => label).join(", ")}`);
    }
    const values = texts.map((text) => ((property.items ?? property).type === "number" ? Number(text) : text));
    return isMany(field) ? values : (values[0] ?? null);
  },
  describe(base, { field }) {
    const { options = [] } = field;
    // A stored value that is no longer a choice must not be lost by saving the form.
    const others = base.error ? [] : base.value.filter((value) => !options.some((option) => option.value === value));
    const all = [...options, ...others.map((value) => ({ value, label: value }))];
    return { ...base, input: "select", options: all, multiple: isMany(field) };
  },
};
