import { badInput, type InputType, plainTexts } from "./input-type.ts";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const number: InputType = {
  toTexts: plainTexts,
  parse([typed = ""]) {
    if (!DECIMAL.test(typed.trim()) || !Number.isFinite(Number(typed))) throw badInput("must be a number, like 12.5");
    return Number(typed);
  },
  describe(base, { field: { property } }) {
    const [min, max] = [property.minimum, property.maximum].map((bound) =>
      typeof bound === "number" ? bound : undefined,
    );
    return { ...base, input: "number", min, max, step: property.integer ? 1 : undefined };
  },
};
