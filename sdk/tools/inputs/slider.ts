import * as z from "zod";
import { component, type Field, inputOptions, Refusal } from "../component.ts";
import { readNumber } from "../parts/numbers.ts";
import { only } from "../parts/options.ts";
import { toValue } from "../parts/values.ts";

/** A step such as 0.1 has no exact double, so a count of steps is only ever close to whole. */
const TOLERANCE = 1e-6;

export const slider = component({
  options: inputOptions
    .extend({
      min: z.number(),
      max: z.number(),
      step: z.number().positive().default(1),
      defaultValue: z.number().nullish(),
    })
    .refine(({ min, max }) => min <= max, { path: ["max"], message: "must not be less than min" }),
  create: ({ min, max, step, defaultValue }): Field<number> => ({
    initial: [String(defaultValue ?? min)],
    draw: (base) => ({ ...base, input: "slider", min, max, step }),
    read(given): number {
      const answer = readNumber(only(given), { min, max });
      const steps = (answer - min) / step;
      if (Math.abs(steps - Math.round(steps)) > TOLERANCE) throw new Refusal(`Go in steps of ${step} from ${min}.`);
      return answer;
    },
    show: toValue,
  }),
});
