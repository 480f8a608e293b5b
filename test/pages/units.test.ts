import * as fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { restoreFormula, writeCsv } from "../../core/csv/write.ts";
import { instantOf, localTime } from "../../core/pages/time.ts";

test.each([
  ["an ordinary time", "2031-07-01T09:00", "2031-07-01T07:00:00.000Z"],
  ["a skipped time", "2031-03-30T02:30", "2031-03-30T01:30:00.000Z"],
  ["a repeated time", "2031-10-26T02:30", "2031-10-26T00:30:00.000Z"],
])("%s in Berlin is one instant", (_, local, instant) => {
  expect(instantOf(local, "Europe/Berlin")).toBe(instant);
});

test("zones behind UTC and between whole hours read the right time", () => {
  expect(localTime("2031-01-01T00:00:00Z", "America/St_Johns")).toBe("2030-12-31T20:30");
  expect(localTime("2031-01-01T00:00:00Z", "Asia/Kathmandu")).toBe("2031-01-01T05:45");
});

test("any text survives CSV, and none of it starts a formula", async () => {
  const cell = fc.string({ unit: fc.constantFrom(..."='+-@\t\r\n\", aé") });
  const property = fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1 }), async (rows) => {
    const bytes = await new Response(writeCsv(["a", "b"], [rows])).bytes();
    expect([...bytes.slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    const text = new TextDecoder().decode(bytes);
    const read = Papa.parse<string[]>(text, { delimiter: ",", newline: "\r\n" }).data.slice(1, -1);
    expect(read.flat().filter((one) => /^[=+\-@\t\r]/.test(one))).toEqual([]);
    expect(read.map((row) => row.map(restoreFormula))).toEqual(rows);
  });
  await fc.assert(property, { seed: 5 });
});
