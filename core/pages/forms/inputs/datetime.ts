import { instantOf, isDay, localTime } from "../../time.ts";
import type { InputType } from "./input-type.ts";

const LOCAL_TIME = /^(.{10})[T ]((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d)?)$/;

/** Typed in the reader's zone, and stored as an instant. */
export const datetime: InputType = {
  toTexts(value, { visit }) {
    const iso = String(value);
    return [Number.isNaN(Date.parse(iso)) ? iso : localTime(iso, visit.request.timeZone)];
  },
  parse([typed = ""], { visit }) {
    const [, day = "", time] = typed.trim().match(LOCAL_TIME) ?? [];
    return isDay(day) ? instantOf(`${day}T${time}`, visit.request.timeZone) : typed;
  },
  describe: (base) => ({ ...base, input: "datetime" }),
};
