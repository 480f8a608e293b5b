import * as z from "zod";
import type { NumberFormat } from "../../../core/view/values.ts";
import { component, type Field, Refusal, typedInputOptions } from "../component.ts";
import { readNumber } from "../parts/numbers.ts";
import { only } from "../parts/options.ts";

export const number = component({
  options: typedInputOptions.extend({
    defaultValue: z.number().nullish(),
    min: z.number().optional(),
    max: z.number().optional(),
    prepend: z.string().optional(),
    decimals: z.int().min(0).max(15).optional(),
    currency: z.enum(["USD", "CAD", "EUR", "GBP", "AUD", "CNY", "JPY"]).optional(),
  }),
  create({ defaultValue, min, max, prepend, currency, decimals = currency ? 2 : 0 }): Field<number> {
    const format: NumberFormat = { style: currency ? "currency" : "decimal", currency, decimals };
    return {
      initial: typeof defaultValue === "number" ? [String(defaultValue)] : [],
      draw: (base) => ({ ...base, input: "number", min, max, step: Number(`1e-${decimals}`), prefix: prepend, format }),
      read(given): number {
        const answer = readNumber(only(given), { min, max });
        if (Number(answer.toFixed(decimals)) === answer) return answer;
        throw new Refusal(decimals === 0 ? "Enter a whole number." : `Enter at most ${decimals} decimal places.`);
      },
      show: (value) => ({ type: "number", value, format }),
    };
  },
});
