import * as z from "zod";
import { component, type Field, Refusal, typedInputOptions } from "../component.ts";
import { only } from "../parts/options.ts";
import { toValue } from "../parts/values.ts";

export const text = component({
  options: typedInputOptions.extend({
    defaultValue: z.string().nullish(),
    multiline: z.boolean().optional(),
    lines: z.int().min(1).default(3),
    minLength: z.int().min(0).optional(),
    maxLength: z.int().min(0).optional(),
    secret: z.boolean().optional(),
  }),
  create: ({ defaultValue, multiline, lines, minLength, maxLength, secret }): Field<string> => ({
    initial: defaultValue ? [defaultValue] : [],
    isSecret: secret,
    draw: (base) => ({
      ...base,
      input: "text",
      format: secret ? "secret" : undefined,
      lines: multiline ? Math.max(lines, 2) : undefined,
      minLength,
      maxLength,
    }),
    read(given): string {
      // A form sends each line break as two characters, though the reader typed one.
      const typed = only(given).replaceAll("\r\n", "\n");
      if (typed.length < (minLength ?? 0)) throw new Refusal(`Enter at least ${minLength} characters.`);
      if (typed.length > (maxLength ?? Infinity)) throw new Refusal(`Enter at most ${maxLength} characters.`);
      return typed;
    },
    show: toValue,
  }),
});
