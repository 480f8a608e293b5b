import * as z from "zod";
import { type FieldType, withChoices } from "./field-type.ts";

const NUMERIC = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const plain = z.number("must be a number");

export const number: FieldType = {
  settings: [
    "enum",
    "not",
    "minimum",
    "maximum",
    "exclusiveMinimum",
    "exclusiveMaximum",
    "multipleOf",
    "integer",
    "isUnique",
    "indexed",
  ],
  value(rules) {
    const { minimum, maximum, exclusiveMinimum: above, exclusiveMaximum: below, multipleOf, integer } = rules;
    let value = plain;
    if (integer) value = value.refine(Number.isSafeInteger, "must be a whole number");
    if (typeof minimum === "number") value = value.min(minimum, `must be at least ${minimum}`);
    if (typeof maximum === "number") value = value.max(maximum, `must be at most ${maximum}`);
    if (above !== undefined) value = value.gt(above, `must be more than ${above}`);
    if (below !== undefined) value = value.lt(below, `must be less than ${below}`);
    if (multipleOf !== undefined) value = value.multipleOf(multipleOf, `must be a multiple of ${multipleOf}`);
    return withChoices(value, rules);
  },
  operand: z.preprocess((value) => (typeof value === "string" && NUMERIC.test(value) ? Number(value) : value), plain),
};
