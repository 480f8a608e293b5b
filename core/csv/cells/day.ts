import * as z from "zod";
import type { CsvOptions } from "../options.ts";
import { isWeekday, monthNamed } from "./months.ts";
import type { Reading, Value } from "./reading.ts";

/** As spreadsheets have it: 49 is 2049, and 50 is 1950. */
const FIRST_YEAR = 1950;

const NUMERIC = /^(\d{1,4}) ?([-/.年 ]) ?(\d{1,2}) ?[-/.月 ] ?(\d{1,4})[.日]?$/;
const COMPACT = /^([12]\d{3})(\d\d)(\d\d)$/;
const FILLER = /^(?:st|nd|rd|th|er|of|the|de|del|den)$/i;
const SERIAL = /^\d{5}(?:[.,]\d+)?$/;

export const NOT_A_DATE = { problem: "is not a date like 2026-03-31, 31/03/2026 or 31 March 2026" };

/** Reads a calendar day, as `YYYY-MM-DD`. */
export function readDay(text: string, options: CsvOptions): Reading {
  if (z.regexes.date.test(text)) return { value: text };
  if (SERIAL.test(text)) {
    return { problem: "may be a spreadsheet's number for a date. Format the column as dates and save it again" };
  }
  const [, year, month = "", day = ""] = COMPACT.exec(text) ?? [];
  if (year) return dayOf(year, month, day, options) ?? NOT_A_DATE;
  return numericDay(withoutWeekday(text), options) ?? namedDay(text, options) ?? NOT_A_DATE;
}

function withoutWeekday(text: string): string {
  const [, word = "", rest = text] = /^(\p{L}+)\.?,? (\d+[-/.].*)$/u.exec(text) ?? [];
  return isWeekday(word) ? rest : text;
}

function numericDay(text: string, options: CsvOptions): Reading | undefined {
  const [, first, separator, second = "", third = ""] = NUMERIC.exec(text) ?? [];
  if (!first) return undefined;
  const noSuchDay = { problem: "is not a day of the calendar" };
  if (first.length === 4) return dayOf(first, second, third, options) ?? noSuchDay;

  // 26-03-31 is often a short ISO date. With slashes or dots, the year comes first only if the caller says so.
  const mayStartWithYear = first.length === 2 && (separator === "-" || options.dateOrder === "ymd");
  const days = Object.entries({
    dmy: dayOf(third, second, first, options),
    mdy: dayOf(third, first, second, options),
    ymd: mayStartWithYear ? dayOf(first, second, third, options) : undefined,
  }).filter((entry): entry is [string, Value] => entry[1] !== undefined);
  return days.length === 0 ? noSuchDay : { question: "dateOrder", answers: Object.fromEntries(days) };
}

function namedDay(text: string, options: CsvOptions): Value | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const words = (text.match(/[\p{L}\p{M}]+/gu) ?? []).filter((word) => !FILLER.test(word));
  const [name = "", ...before] = words.toReversed();
  const month = monthNamed(name);
  const [first = "", second = ""] = numbers;
  if (!month || numbers.length !== 2 || !before.every(isWeekday)) return undefined;
  const startsWithYear = first.length === 4 || (options.dateOrder === "ymd" && second.length < 4);
  return startsWithYear ? dayOf(first, String(month), second, options) : dayOf(second, String(month), first, options);
}

function dayOf(year: string, month: string, day: string, { firstYear }: CsvOptions): Value | undefined {
  const first = firstYear ?? FIRST_YEAR;
  const fullYear = year.length === 2 ? first + ((Number(year) - (first % 100) + 100) % 100) : year;
  const value = `${fullYear}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  if (!z.regexes.date.test(value)) return undefined;
  if (year.length === 4 || firstYear) return { value };
  const range = `Years of two digits are taken to be from ${first} to ${first + 99}`;
  return { value, notes: { year: `was read as ${value}. ${range}; set firstYear to change that` } };
}
