import * as z from "zod";
import { type FieldType, withChoices } from "./field-type.ts";

/** Patterns are read as Unicode where they can be. Many that people write, such as `[\w\-]\:`, are not valid so. */
export function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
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
    if (pattern !== undefined) text = text.regex(compilePattern(pattern), `must match the pattern ${pattern}`);
    return withChoices(text, rules);
  },
  operand: z.union([z.string(), z.number(), z.boolean()], "must be text").transform(String),
};
