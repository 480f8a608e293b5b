import * as fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { PROPERTIES } from "./model.ts";
import { collectionIn, type TestCollection } from "./support.ts";

const quire = useQuire();
const RUNS = { seed: 7, numRuns: 80 };

const ODD = [
  "",
  " ",
  '"',
  "\\",
  "'",
  "a.b",
  "a[0]",
  "$",
  "\u0000",
  "a\u0000b",
  "\ud800",
  "É",
  "constructor",
  "1e999",
  "?1",
  "null",
];
const KNOWN = ["size", "data.size", "tags", "day", "isOn", "o'name", "id", "status", "createdAt", "extra", "extra.a"];
const OPERATORS = [
  "eq",
  "ne",
  "gt",
  "in",
  "nin",
  "contains",
  "endsWith",
  "hasAny",
  "hasAll",
  "exists",
  "and",
  "or",
  "not",
];

const odd = fc.constantFrom(...ODD);
const field = fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...KNOWN) }, odd);
const operator = fc.constantFrom(...OPERATORS);
const scalar = fc.oneof(odd, fc.constantFrom(null, true, 1, -0.5, 1e300, "2026-01-01"));
const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }), fc.dictionary(odd, scalar, { maxKeys: 2 }));

let things: TestCollection;

beforeAll(async () => {
  things = await collectionIn(await quire.workspace(), "things", PROPERTIES, { schemaDiscoveryMode: "auto-evolving" });
  await things.addAll(ODD.map((text) => ({ [text]: "Übung", extra: { [text]: [text, "Übung"] } })));
});

async function expectAnswer(method: string, path: string, body?: unknown) {
  const { status } = await things.api.send(method, path, body);
  expect(status).toBeLessThan(500);
}

test("search finds text under any name", async () => {
  expect((await things.list("search=üBUNG")).meta.total).toBe(ODD.length);
  expect((await things.list("search=üBUNG&searchFields=extra")).meta.total).toBe(ODD.length);
});

test("data is stored exactly, or refused", async () => {
  const property = fc.asyncProperty(fc.dictionary(field, value, { maxKeys: 2 }), async (data) => {
    const { status, body } = await things.tryAdd(data);
    if (status === 201) expect((await things.api.get(`/records/${body.id}`)).data).toEqual(data);
    else expect(status).toBe(400);
  });
  await fc.assert(property, { ...RUNS, numRuns: 60 });
});

test("no URL query is the server's fault", async () => {
  const option = fc.constantFrom("sort", "fields", "expand", "search", "searchFields", "cursor", "page", "offset");
  const name = fc.oneof(
    option,
    field,
    fc.tuple(field, operator).map(([one, word]) => `${one}[${word}]`),
  );
  const property = fc.asyncProperty(fc.dictionary(name, fc.oneof(field, odd), { minKeys: 1, maxKeys: 2 }), (params) =>
    expectAnswer("GET", `${things.path}?${new URLSearchParams(params)}`),
  );
  await fc.assert(property, RUNS);
});

test("no JSON query or aggregate is the server's fault", async () => {
  const where = fc.dictionary(field, fc.oneof(value, fc.dictionary(operator, value, { maxKeys: 1 })), { maxKeys: 1 });
  const grouping = fc.record({ field, bucket: fc.constantFrom("week", undefined) });
  const measure = fc.record({ op: fc.constantFrom("sum", "min", "count"), field });
  const property = fc.asyncProperty(where, field, grouping, measure, async (where, sort, grouping, measure) => {
    await expectAnswer("POST", "/records/query", { resource: "things", where, sort, pageSize: 1 });
    await expectAnswer("POST", "/records/aggregate", {
      resource: "things",
      groupBy: [grouping],
      measures: { measure },
    });
  });
  await fc.assert(property, RUNS);
});
