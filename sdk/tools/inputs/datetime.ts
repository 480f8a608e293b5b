import * as z from "zod";
import { component, inputOptions } from "../component.ts";
import {
  calendarField,
  type Day,
  dayFields,
  fieldsOf,
  parseMinute,
  type Time,
  timeFields,
  writeDay,
  writeTime,
} from "../parts/calendar.ts";

export interface DateTimeAnswer extends Day, Time {
  /** The same fields, read as UTC. */
  jsDate: Date;
}

const minuteSchema = z.union([z.date().transform(fieldsOf), z.object({ ...dayFields, ...timeFields })]);

function parse(text: string): DateTimeAnswer | undefined {
  const jsDate = parseMinute(text);
  return jsDate && { ...fieldsOf(jsDate), jsDate };
}

export const datetime = component({
  options: inputOptions.extend({
    defaultValue: minuteSchema.nullish(),
    min: minuteSchema.optional(),
    max: minuteSchema.optional(),
  }),
  create: (options) =>
    calendarField<Day & Time, DateTimeAnswer>(options, {
      input: "datetime",
      expected: "a date and time, such as 2030-01-31 17:30",
      write: (value) => `${writeDay(value)}T${writeTime(value)}`,
      parse,
      show: (answer) => ({ type: "text", text: `${writeDay(answer)} ${writeTime(answer)}` }),
    }),
});
