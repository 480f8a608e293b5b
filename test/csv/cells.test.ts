import { describe, expect, test } from "vitest";
import { readerFor } from "../../core/csv/cells/index.ts";

/** The value, the values that the cell could have by answer, or its problem. */
function read(rules, text, options = {}) {
  const reading = readerFor(rules)(text, rules, options);
  if ("problem" in reading) return reading;
  if ("value" in reading) return reading.value;
  const values = Object.entries(reading.answers).map(([answer, { value }]) => [answer, value]);
  return new Set(values.map(([, value]) => value)).size === 1 ? values[0][1] : Object.fromEntries(values);
}

const problem = (pattern) => ({ problem: expect.stringMatching(pattern) });

describe("numbers", () => {
  test.each([
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1\u00a0234,5", 1234.5],
    ["1\u202f234\u202f567", 1234567],
    ["CHF 1'234.50", 1234.5],
    ["12,34,567.5", 1234567.5],
    ["0,125", 0.125],
    [".5", 0.5],
    ["($1,234.50)", -1234.5],
    ["$ (12.00)", -12],
    ["-€5", -5],
    ["€-5", -5],
    ["12,50-", -12.5],
    ["\u22127", -7],
    ["12,- €", 12],
    [" $-   ", 0],
    ["12.50 THB", 12.5],
    ["12,50 Euro", 12.5],
    ["1000円", 1000],
    ["50¢", problem(/not a number/)],
    ["12.50 DR", problem(/credit or debit/)],
    ["9,007,199,254,740,993.00", problem(/more digits/)],
    ["+3", 3],
    ["1.5E+3", 1500],
    ["１２", 12],
    ["1.234", { point: 1.234, comma: 1234 }],
    ["1,234", { point: 1234, comma: 1.234 }],
    ["15%", problem(/percent=/)],
    ["1,2,3", problem(/not a number/)],
    ["1.234.5", problem(/not a number/)],
    ["0x1F", problem(/not a number/)],
    ["12 kg", problem(/not a number/)],
    ["--1", problem(/not a number/)],
    ["€", problem(/not a number/)],
    ["1e999", problem(/too large/)],
    ["9007199254740993", problem(/more digits/)],
  ])("%s", (text, expected) => expect(read({ type: "number" }, text)).toEqual(expected));

  test.each([
    [{ integer: true }, "1.234", 1234],
    [{ format: "percent" }, "12,5 %", 12.5],
    [{ maximum: 1 }, "1.1%", 0.011],
  ])("a field with %o settles %s", (rules, text, expected) => {
    expect(read({ type: "number", ...rules }, text)).toBe(expected);
  });
});

describe("days", () => {
  test.each([
    "2031/3/25",
    "20310325",
    "25.3.2031",
    "25. 03. 2031",
    "3/25/31",
    "Tue 3/25/2031",
    "Di., 25.03.2031",
    "25-Mar-31",
    "25MAR2031",
    "March 25th, 2031",
    "Tuesday, 25 March 2031",
    "25. März 2031",
    "mar. 25 mars 2031",
    "25 de marzo de 2031",
    "2031年3月25日",
    "2031-03-25 00:00:00",
    "2031-03-25T23:30:00-08:00",
  ])("%s", (text) => expect(read({ type: "date" }, text)).toBe("2031-03-25"));

  test.each([
    ["04/04/2031", "2031-04-04"],
    ["25/12/50", "1950-12-25"],
    ["01/02/2031", { dmy: "2031-02-01", mdy: "2031-01-02" }],
    ["31-03-25", { dmy: "2025-03-31", ymd: "2031-03-25" }],
    ["2031-02-29", problem(/not a day/)],
    ["13/13/2031", problem(/not a day/)],
    ["March 2031", problem(/not a date/)],
    ["25 jui 2031", problem(/not a date/)],
    ["47932", problem(/spreadsheet/)],
  ])("%s", (text, expected) => expect(read({ type: "date" }, text)).toEqual(expected));
});

test.each([
  ["2031-07-25 14:30", {}, "2031-07-25T14:30:00.000Z"],
  ["25.07.2031 14:30", { timeZone: "Europe/Berlin" }, "2031-07-25T12:30:00.000Z"],
  ["2031-07-25T14:30:00.123456+05:30", { timeZone: "Europe/Berlin" }, "2031-07-25T09:00:00.123Z"],
  ["7/25/2031 12:05\u202fAM", {}, "2031-07-25T00:05:00.000Z"],
  ["July 25, 2031 at 2pm PDT", {}, "2031-07-25T21:00:00.000Z"],
  ["Fri Jul 25 2031 14:30:00 GMT+0200 (Central European Summer Time)", {}, "2031-07-25T12:30:00.000Z"],
  ["Fri Jul 25 14:30:00 +0200 2031", {}, "2031-07-25T12:30:00.000Z"],
  ["20310725T143000Z", {}, "2031-07-25T14:30:00.000Z"],
  ["25/07/2031 14h30", {}, "2031-07-25T14:30:00.000Z"],
  ["25.7.2031 14.30", {}, "2031-07-25T14:30:00.000Z"],
  ["25/07/2031 2:30:00 p. m.", {}, "2031-07-25T14:30:00.000Z"],
  ["2031-07-25 14:30 IST", {}, problem(/offset/)],
  ["2031-07-25 25:00", {}, problem(/clock/)],
])("the time %s with %o", (text, options, expected) => {
  expect(read({ type: "datetime" }, text, options)).toEqual(expected);
});

test.each([
  [{ type: "boolean" }, " Yes ", true],
  [{ type: "boolean" }, "FALSCH", false],
  [{ type: "boolean" }, "maybe", problem(/yes or no/)],
  [{ type: "string", enum: ["in_stock", "gone"] }, "In Stock ", "in_stock"],
  [{ type: "string", enum: ["ab", "AB"] }, "Ab", "Ab"],
  [{ type: "array", enum: ["red", "blue"] }, "Red, BLUE", ["red", "blue"]],
  [{ type: "array", items: { type: "number" } }, "1,5; 2", [1.5, 2]],
  [{ type: "array", items: { type: "number" } }, "1.234; 2", problem(/JSON/)],
  [{ type: "object" }, "{a: 1}", problem(/JSON/)],
])("%o reads %s", (rules, text, expected) => expect(read(rules, text)).toEqual(expected));
