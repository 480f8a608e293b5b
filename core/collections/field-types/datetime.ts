import * as z from "zod";
import { type FieldType, withPeriod } from "./field-type.ts";

const EXPECTED = "must be a date and time like 2026-03-31T14:30:00Z";
const INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:?\d\d)?)?$/;

function toUtc(text: string): string | undefined {
  const [, day = "", time = "00:00", offset = "Z"] = INSTANT.exec(text) ?? [];
  const instant = new Date(`${day}T${time}${offset}`);
  // Date takes 30 February for a day in March.
  if (!z.regexes.date.test(day) || Number.isNaN(instant.getTime())) return undefined;
  const utc = instant.toISOString();
  return /^\d/.test(utc) ? utc : undefined;
}

/** Gives UTC with milliseconds, so that the text sorts by time. A value without an offset is taken as UTC. */
export const instantSchema: z.ZodType<string> = z.string(EXPECTED).transform(toUtc).pipe(z.string(EXPECTED));

export const datetime: FieldType = {
  settings: ["minimum", "maximum", "isUnique", "indexed"],
  value: (rules) => withPeriod(instantSchema, rules),
  operand: instantSchema,
};
