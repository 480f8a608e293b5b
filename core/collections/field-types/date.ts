import * as z from "zod";
import { type FieldType, withPeriod } from "./field-type.ts";

const day = z.iso.date("must be a calendar day like 2026-03-31");

export const date: FieldType = {
  settings: ["minimum", "maximum", "isUnique", "indexed"],
  value: (rules) => withPeriod(day, rules),
  // A time stands for the day that is written in it: a calendar day has no zone to convert to.
  operand: z.preprocess((value) => (typeof value === "string" ? value.replace(/T\d\d:.*/, "") : value), day),
};
