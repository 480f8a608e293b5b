import * as z from "zod";
import { component, type Field, inputOptions } from "../component.ts";
import {
  keysOf,
  labelOf,
  pick,
  type SelectOption,
  selectionOptions,
  selectOptionSchema,
  toOption,
  withinCount,
} from "../parts/options.ts";
import { listValue } from "../parts/values.ts";

export const selectMultiple = component({
  options: inputOptions.extend({
    ...selectionOptions,
    options: z.array(selectOptionSchema),
    defaultValue: z.array(selectOptionSchema).nullish(),
  }),
  create({ options, defaultValue, minSelections, maxSelections }): Field<SelectOption[]> {
    const bounds = { minSelections, maxSelections };
    return {
      initial: keysOf(defaultValue ?? [], options),
      readsEmpty: minSelections === 0,
      draw: (base) => ({ ...base, ...bounds, input: "select", multiple: true, options: options.map(toOption) }),
      read: (given) => withinCount(pick(given, options), bounds),
      show: (chosen) => listValue(chosen.map(labelOf)),
    };
  },
});
