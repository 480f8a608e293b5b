import * as z from "zod";
import type { Tone } from "../../view/values.ts";

const rangeSchema = z.tuple([z.number().nullable(), z.number().nullable()]).optional();

export const thresholdsSchema = z
  .object({ green: rangeSchema, amber: rangeSchema, red: rangeSchema })
  .describe("A `[min, max]` for each colour, both ends included. `null` leaves an end open.");

const TONES = [
  ["green", "green"],
  ["amber", "yellow"],
  ["red", "red"],
] as const;

export function toneWithin(
  thresholds: z.output<typeof thresholdsSchema> | undefined,
  value: number | null,
): Tone | undefined {
  if (value === null) return undefined;
  return TONES.find(([name]) => {
    const range = thresholds?.[name];
    return range && value >= (range[0] ?? value) && value <= (range[1] ?? value);
  })?.[1];
}
