import * as z from "zod";
import { component, type Field, Refusal, typedInputOptions } from "../component.ts";
import { only } from "../parts/options.ts";
import { toValue } from "../parts/values.ts";

export const email = component({
  options: typedInputOptions.extend({ defaultValue: z.string().nullish() }),
  create: ({ defaultValue }): Field<string> => ({
    initial: defaultValue ? [defaultValue] : [],
    draw: (base) => ({ ...base, input: "text", format: "email" }),
    read(given): string {
      const address = only(given).trim();
      if (!z.regexes.html5Email.test(address)) throw new Refusal("Enter an email address, such as name@example.com.");
      return address;
    },
    show: toValue,
  }),
});
