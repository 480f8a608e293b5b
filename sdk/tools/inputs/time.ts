import * as z from "zod";
import { component, inputOptions } from "../component.ts";
import { calendarField, parseMinute, type Time, timeFields, writeTime } from "../parts/calendar.ts";

const timeSchema = z.object(timeFields);

function parse(text: string): Time | undefined {
  const date = parseMinute(`1970-01-01T${text.padStart("HH:mm".length, "0")}`);
  return date && { hour: date.getUTCHours(), minute: date.getUTCMinutes() };
}

export const time = component({
  options: inputOptions.extend({
    defaultValue: timeSchema.nullish(),
    min: timeSchema.optional(),
    max: timeSchema.optional(),
  }),
  create: (options) =>
    calendarField<Time, Time>(options, {
      input: "time",
      expected: "a time, such as 17:30",
      write: writeTime,
      parse,
      show: (answer) => ({ type: "text", text: writeTime(answer) }),
    }),
});
