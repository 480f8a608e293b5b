import * as z from "zod";
import { component, inputOptions } from "../component.ts";
import { calendarField, type Day, dayFields, fieldsOf, parseMinute, writeDay } from "../parts/calendar.ts";

export interface DateAnswer extends Day {
  /** Midnight of that day in UTC. */
  jsDate: Date;
}

const daySchema = z.union([z.date().transform(fieldsOf), z.object(dayFields)]);

function parse(text: string): DateAnswer | undefined {
  const jsDate = parseMinute(`${text}T00:00`);
  if (!jsDate) return undefined;
  const { year, month, day } = fieldsOf(jsDate);
  return { year, month, day, jsDate };
}

export const date = component({
  options: inputOptions.extend({
    defaultValue: daySchema.nullish(),
    min: daySchema.optional(),
    max: daySchema.optional(),
  }),
  create: (options) =>
    calendarField<Day, DateAnswer>(options, {
      input: "date",
      expected: "a date, such as 2030-01-31",
      write: writeDay,
      parse,
      show: (answer) => ({ type: "date", day: writeDay(answer) }),
    }),
});
