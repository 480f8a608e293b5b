import * as z from "zod";
import { Refusal } from "../errors.ts";

/** Discord counts characters as code points. */
export function lengthOf(text: string | null | undefined): number {
  return [...(text ?? "")].length;
}

export function text(min: number, max: number): z.ZodString {
  return z.string().superRefine((value, context) => {
    const length = lengthOf(value);
    if (length < min || length > max) context.addIssue(`Must be between ${min} and ${max} in length, not ${length}.`);
    if (!value.isWellFormed()) context.addIssue("Must not hold half of a surrogate pair.");
  });
}

/** Text that Discord trims, and refuses when nothing is left. */
export function visibleText(max: number): z.ZodString {
  return text(1, max).regex(/\S/, "Must not be blank.");
}

export function link(max: number, schemes: readonly string[]): z.ZodString {
  const isAllowed = (value: string): boolean => schemes.includes(URL.parse(value)?.protocol.slice(0, -1) ?? "");
  return text(1, max).refine(isAllowed, `Not a well formed URL with a scheme of ${schemes.join(", ")}.`);
}

export const snowflake = z.string().regex(/^\d{1,20}$/, "Value is not snowflake.");
export const webLink = link(2048, ["http", "https"]);
export const mediaLink = link(2048, ["http", "https", "attachment"]);
export const colour = z.int().min(0).max(0xffffff);

export function firstRepeat<T>(values: readonly T[]): T | undefined {
  return values.find((value, index) => values.indexOf(value) !== index);
}

export function parse<Schema extends z.ZodType>(schema: Schema, body: unknown): z.output<Schema> {
  const result = schema.safeParse(body);
  if (!result.success) throw new Refusal("invalidBody", result.error.issues);
  return result.data;
}
