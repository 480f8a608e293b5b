import * as z from "zod";
import { limits } from "../../limits/index.ts";
import { compilePattern } from "../pattern.ts";
import { type FieldType, withChoices } from "./field-type.ts";

function matching(text: z.ZodString, pattern: string): z.ZodString {
  const matches = compilePattern(pattern);
  const tooSlow = `takes more than the limit of ${limits.data.patternSteps} steps to match against the pattern ${pattern}`;
  return text.superRefine((value, context) => {
    const isMatch = matches(value);
    if (!isMatch) context.addIssue(isMatch === false ? `must match the pattern ${pattern}` : tooSlow);
  });
}

function countCharacters(text: string): number {
  return text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
}

export const string: FieldType = {
  settings: ["enum", "not", "minLength", "maxLength", "pattern", "isSecret", "renderAs", "isUnique", "indexed"],
  value(rules) {
    const { minLength, maxLength, pattern } = rules;
    let text = z.string("must be text").refine((value) => value.isWellFormed(), "must be valid Unicode");
    if (minLength !== undefined) {
      text = text.refine((value) => countCharacters(value) >= minLength, `must have at least ${minLength} characters`);
    }
    if (maxLength !== undefined) {
      const error = `must have at most ${maxLength} characters`;
      text = text.refine((value) => countCharacters(value) <= maxLength, { error, abort: true });
    }
    if (pattern !== undefined) text = matching(text, pattern);
    return withChoices(text, rules);
  },
  operand: z.union([z.string(), z.number(), z.boolean()], "must be text").transform(String),
};
