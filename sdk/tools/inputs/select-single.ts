import * as z from "zod";
import { component, type Field, inputOptions } from "../component.ts";
import { keysOf, labelOf, only, pick, type SelectOption, selectOptionSchema, toOption } from "../parts/options.ts";
import { toValue } from "../parts/values.ts";

export const selectSingle = component({
  options: inputOptions.extend({
    options: z.array(selectOptionSchema),
    defaultValue: selectOptionSchema.nullish(),
    searchable: z.boolean().optional(),
  }),
  create: ({ options, defaultValue, searchable }): Field<SelectOption> => ({
    initial: defaultValue === null || defaultValue === undefined ? [] : keysOf([defaultValue], options),
    draw: (base) => ({ ...base, input: "select", options: options.map(toOption), searchable }),
    read: (given) => only(pick(given, options)),
    show: (option) => toValue(labelOf(option)),
  }),
});
