import { expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { sheet } from "./support.ts";

const quire = useQuire();

const PROPERTIES = [
  { name: "note", type: "string" },
  { name: "amount", type: "number" },
  { name: "due", type: "date" },
];
const COUNT = 100_000;

/** Larger than one piece, with line breaks in cells, so that pieces end within rows, quotes and line ends. */
function fileEndingIn(last: string) {
  const rows = Array.from({ length: COUNT - 1 }, (_, index) => `"Sample note\r\nnumber ${index}";1.234;01/02/2031`);
  return Buffer.from(["note;amount;due", ...rows, last].join("\r\n"), "latin1");
}

test("the last of 100,000 rows settles the encoding, the decimal mark and the date order of all", async () => {
  const notes = await sheet(quire.api, PROPERTIES);
  expect(await notes.send(fileEndingIn("Café;0,5;02/25/2031"))).toMatchObject({ imported: COUNT });
  expect((await notes.rows())[0]).toEqual({ note: "Sample note\r\nnumber 0", amount: 1234, due: "2031-01-02" });

  const lines = (await notes.download()).split(/Z\r\n/);
  expect(lines).toHaveLength(COUNT + 1);
  expect(lines.at(-2)).toContain(",Café,0.5,2031-02-25,");
});

test("a fault in the last row is named by its line, and leaves nothing", async () => {
  const notes = await sheet(quire.api, PROPERTIES);
  const { details } = await notes.send(fileEndingIn("Last;much;"), "dateOrder=dmy&decimal=point");
  expect(details).toEqual([{ row: 2 * COUNT, field: "amount", message: '"much" is not a number.' }]);
  expect(await notes.rows()).toEqual([]);
});

test("a quote that never closes is refused at the limit of a row", async () => {
  const notes = await sheet(quire.api, PROPERTIES);
  const { details } = await notes.send(`note,amount\nFine,1\n"Open,2\n${"Sample note,3\n".repeat(300_000)}`);
  expect(details).toEqual([{ row: 3, field: "file", message: expect.stringMatching(/limit of 3 MB.*quote/) }]);
});
