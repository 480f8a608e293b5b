import * as z from "zod";
import { component, type Field, inputOptions, Refusal } from "../component.ts";
import { NOT_OFFERED, only } from "../parts/options.ts";
import { toValue } from "../parts/values.ts";

export const boolean = component({
  options: inputOptions.extend({ defaultValue: z.boolean().nullish() }),
  create: ({ defaultValue }): Field<boolean> => ({
    initial: defaultValue ? ["true"] : [],
    readsEmpty: true,
    draw: (base) => ({ ...base, input: "boolean" }),
    read(given): boolean {
      const sent = given.length === 0 ? "false" : only(given);
      if (sent !== "true" && sent !== "false") throw new Refusal(NOT_OFFERED);
      return sent === "true";
    },
    show: toValue,
  }),
});
