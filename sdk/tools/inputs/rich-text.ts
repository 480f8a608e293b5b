import * as z from "zod";
import { component, type Field, typedInputOptions } from "../component.ts";
import { only } from "../parts/options.ts";

export const richText = component({
  options: typedInputOptions.extend({ defaultValue: z.string().nullish() }),
  create: ({ defaultValue }): Field<string> => ({
    initial: defaultValue ? [defaultValue] : [],
    draw: (base) => ({ ...base, input: "rich-text" }),
    async read(given): Promise<string> {
      const { sanitizeHtml } = await import("../../../core/view/sanitize.ts");
      return sanitizeHtml(only(given));
    },
    show: (html) => ({ type: "markdown", text: html }),
  }),
});
