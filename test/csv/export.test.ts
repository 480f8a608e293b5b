import * as fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { request, sheet } from "./support.ts";

const quire = useQuire();

const TRAPS = [
  "",
  " ",
  "'",
  "=1+1",
  "'=1",
  '="7"',
  "\\N",
  "NULL",
  "007",
  "Total",
  "# note",
  "sep=;",
  "\uFEFF",
  "\0",
  "********",
];
const text = fc.oneof(
  fc.constantFrom(...TRAPS),
  fc.string({ unit: fc.constantFrom(..."='+-@\t\r\n\",;|\\ aé😀") }),
  fc.string({ unit: "binary" }),
);
const number = fc.oneof(
  fc.constantFrom(1.234, -12.345, 1e21, 2 ** 62),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);
const instant = fc
  .date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })
  .map((date) => date.toISOString());
const json = fc.jsonValue({ maxDepth: 2 });

/** An empty cell stands for both null and an absent field, unless there is a default to tell them apart. */
function withoutNulls(rows) {
  return rows.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([name, value]) => value !== null || name === "preset")),
  );
}

function cellsOf(csv) {
  return Papa.parse<string[]>(csv.slice(1), { delimiter: ",", newline: "\r\n", skipEmptyLines: true }).data;
}

test.each(["strict", "schemaless"])("any record of a %s collection imports back to the same values", async (mode) => {
  const makers = await sheet(quire.api, []);
  const maker = fc.constantFrom(...(await makers.add([{}, {}])).data.map(({ id }) => id));
  const fields = [
    [{ name: "id", type: "string" }, text],
    [{ name: "updated_at", type: "string" }, text],
    [{ name: "=name, first", type: "string" }, text],
    [{ name: "preset", type: "string", default: "unset" }, text],
    [{ name: "amount", type: "number" }, number],
    [{ name: "flag", type: "boolean" }, fc.boolean()],
    [{ name: "day", type: "date" }, instant.map((time) => time.slice(0, 10))],
    [{ name: "time", type: "datetime" }, instant],
    [{ name: "list", type: "array" }, fc.array(json)],
    [{ name: "map", type: "object" }, fc.dictionary(fc.string(), json)],
    [{ name: "maker", type: "reference", target: makers.slug }, maker],
    [{ name: "makers", type: "reference", target: makers.slug, isArray: true }, fc.array(maker)],
  ];
  const declared = Object.fromEntries(fields.map(([{ name }, value]) => [name, fc.option(value)]));
  const undeclared =
    mode === "strict" ? {} : { loose: json, words: text, createdAt: text, _id: text, "No. 1": text, amount: json };
  const record = fc.record({ ...declared, ...undeclared }, { requiredKeys: [] });
  const make = () =>
    sheet(
      quire.api,
      fields.map(([property]) => property),
      { schemaDiscoveryMode: mode },
    );

  const roundTrip = fc.asyncProperty(fc.array(record, { minLength: 1, maxLength: 40, size: "max" }), async (rows) => {
    const [original, copy] = [await make(), await make()];
    await original.add(rows);
    const csv = await original.download();
    const formulas = cellsOf(csv)
      .flat()
      .filter((cell) => /^[=+\-@\t\r]/.test(cell) && !/^-\d[\d.e+-]*$/.test(cell));
    expect(formulas).toEqual([]);
    expect(await copy.send(csv)).toMatchObject({ imported: rows.length });
    expect(withoutNulls(await copy.rows())).toEqual(withoutNulls(await original.rows()));
  });
  await fc.assert(roundTrip, { seed: 4180, numRuns: 25, endOnFailure: true });
});

test("an export takes the list's filters, sort and fields, and ignores its paging", async () => {
  const parts = await sheet(quire.api, [
    { name: "name", type: "string" },
    { name: "size", type: "number" },
  ]);
  await parts.add(Array.from({ length: 700 }, (_, size) => ({ name: `Part ${size}`, size })));
  const response = await request(
    quire.api,
    `/records/slug/${parts.slug}/export?size[gte]=100&sort=-size&fields=size&pageSize=5`,
  );
  expect(response.headers.get("Content-Type")).toBe("text/csv; charset=utf-8");
  expect(response.headers.get("Content-Disposition")).toContain(`attachment; filename="${parts.slug}.csv"`);
  const [header, ...rows] = cellsOf(Buffer.from(await response.bytes()).toString());
  expect(header).toEqual(["id", "size"]);
  expect(rows.map(([, size]) => Number(size))).toEqual(Array.from({ length: 600 }, (_, index) => 699 - index));

  expect((await request(quire.api, `/records/slug/${parts.slug}/export?sise=1`)).status).toBe(400);
});

test("secrets and titles are written only when asked for, and then import back", async () => {
  const makers = await sheet(quire.api, [{ name: "name", type: "string" }]);
  const [{ id: maker }] = (await makers.add([{ name: "Sample Maker" }])).data;
  const properties = [
    { name: "maker", type: "reference", target: makers.slug },
    { name: "pin", type: "string", isSecret: true },
  ];
  const [keys, copy] = [await sheet(quire.api, properties), await sheet(quire.api, properties)];
  await keys.add([{ maker, pin: "sample-pin" }]);
  expect(cellsOf(await keys.download())[0]).toEqual(["id", "maker", "createdAt", "updatedAt"]);

  const csv = await keys.download("csvSecrets=true&csvReferences=title");
  expect(csv).toContain(",Sample Maker,sample-pin,");
  await copy.send(csv);
  const [record] = (await quire.api.get(`/records/slug/${copy.slug}`)).data;
  expect(record.data.maker).toBe(maker);
  expect((await quire.api.post(`/records/${record.id}/reveal`)).data).toEqual({ pin: "sample-pin" });
});
