import * as fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { matches, ordered, PROPERTIES, rowArbitrary, sortArbitrary, whereArbitrary } from "./model.ts";
import { collectionIn, column, type TestCollection, times } from "./support.ts";

const quire = useQuire();
const SEED = 20261223;

describe.each([
  ["declared fields", PROPERTIES, "strict"],
  ["indexed fields", PROPERTIES.map((one) => (one.type === "array" ? one : { ...one, indexed: true })), "strict"],
  ["undeclared fields", [], "schemaless"],
])("against a model, with %s", (_, properties, schemaDiscoveryMode) => {
  let things: TestCollection;
  let records: any[];

  beforeAll(async () => {
    things = await collectionIn(await quire.workspace(), "things", properties, { schemaDiscoveryMode });
    const rows = await fc.sample(rowArbitrary(schemaDiscoveryMode === "schemaless"), { seed: SEED, numRuns: 60 });
    records = await things.addAll(rows);
  });

  const ids = (list: any[]) => list.map(({ id }) => id);

  test("filters, sorts and pages agree", async () => {
    const property = fc.asyncProperty(whereArbitrary, sortArbitrary, fc.nat(5), async (where, sort, offset) => {
      const expected = ordered(
        records.filter(({ data }) => matches(data, where)),
        sort,
      );
      const { data, meta } = await things.query({ where, sort, page: { limit: 40, offset } });
      expect(ids(data)).toEqual(ids(expected.slice(offset, offset + 40)));
      expect(meta).toMatchObject({ total: expected.length, hasMore: expected.length > offset + 40 });
    });
    await fc.assert(property, { seed: SEED, numRuns: 100 });
  });

  test("a walk by cursor gives each record once, in order", async () => {
    const property = fc.asyncProperty(sortArbitrary, fc.integer({ min: 9, max: 30 }), async (sort, limit) => {
      const walked = [];
      let cursor = null;
      do {
        const { data, meta }: any = await things.query({ sort, page: { limit, cursor } });
        walked.push(...data);
        cursor = meta.nextCursor;
      } while (cursor);
      expect(ids(walked)).toEqual(ids(ordered(records, sort)));
    });
    await fc.assert(property, { seed: SEED, numRuns: 15 });
  });

  test("grouped sums agree", async () => {
    const property = fc.asyncProperty(whereArbitrary, async (where) => {
      const measures = { count: { op: "count" }, sum: { op: "sum", field: "size" } };
      const { groups } = await things.aggregate({ where, measures, groupBy: ["isOn"] });
      const expected = Map.groupBy(
        records.filter(({ data }) => matches(data, where)),
        ({ data }) => data.isOn ?? null,
      );
      expect(groups).toHaveLength(expected.size);
      for (const { key, values } of groups) {
        const sizes = expected.get(key[0])!.map(({ data }) => (typeof data.size === "number" ? data.size : 0));
        expect(values).toEqual({ count: sizes.length, sum: expect.closeTo(sizes.reduce((a, b) => a + b)) });
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: 20 });
  });
});

describe("the URL form", () => {
  const BOOKS = [
    { title: "Élan", pages: 9, inPrint: true, tags: ["a", "b"], out: "2026-03-01", shelf: { room: "5" } },
    { title: "100% cotton", pages: 100, inPrint: false, tags: ["b"], out: "2026-03-02", shelf: { room: 5 } },
    { title: "it's a_b", pages: 20, tags: [], shelf: { room: "Große Halle" } },
    { title: 'ΟΔΟΣ "İzmir"', pages: null },
  ];
  let books: TestCollection;

  beforeAll(async () => {
    const types = { title: "string", pages: "number", inPrint: "boolean", tags: "array", out: "date", shelf: "object" };
    books = await collectionIn(
      await quire.workspace(),
      "books",
      Object.entries(types).map(([name, type]) => ({ name, type })),
    );
    await books.addAll(BOOKS);
  });

  test.each([
    ["data.pages=9", [0]],
    ["pages[ne]=9", [1, 2, 3]],
    ["data.pages[gte]=10&data.pages[$lt]=100", [2]],
    ["pages[in]=9,20", [0, 2]],
    ["pages[nin]=9,20", [1, 3]],
    ["pages[exists]=false", [3]],
    ["inPrint=false", [1]],
    ["tags[hasAll]=a,b", [0]],
    ["tags[hasAny]=a,b", [0, 1]],
    ["tags=a", [0]],
    ["out[gt]=2026-03-01", [1]],
    ["out=2026-03-01T23:30:00-08:00", [0]],
    ["data.shelf.room=5", [0, 1]],
    ["title[startsWith]=éL", [0]],
    ["title[endsWith]=COTTON", [1]],
    ["title[contains]=_", [2]],
    ["status=active&createdAt[gte]=2020-01-01", [0, 1, 2, 3]],
    ["sort=-data.pages", [1, 2, 0, 3]],
    ["sort=pages&pageSize=2&page=2", [2, 1]],
    ["search=%25", [1]],
    ["search=_", [2]],
    ["search='", [2]],
    ['search="', [3]],
    ["search=ÉLAN", [0]],
    ["search=e%CC%81lan", [0]],
    ["search=οδος", [3]],
    ["search=izmir", [3]],
    ["search=GROSSE", [2]],
    ["search=room", []],
    ["search=halle&searchFields=data.title", []],
  ])("%s", async (search, expected) => {
    expect(column(await books.list(search), "title")).toEqual(expected.map((index) => BOOKS[index].title));
  });

  test("a projection keeps the id and the named fields", async () => {
    const { data } = await books.list("fields=data.shelf.room,pages,version&pageSize=1");
    expect(data).toEqual([{ id: expect.any(String), version: 1, data: { pages: 9, shelf: { room: "5" } } }]);
  });

  const nested = (depth: number): object => (depth === 0 ? { pages: 1 } : { not: nested(depth - 1) });

  test.each([
    ["titel=x", 'Did you mean "title"?'],
    ["pages=many", "must be a number"],
    ["pages[gtee]=1", 'Did you mean "gte"?'],
    ["pages[contains]=1", "text only"],
    ["title[hasAny]=a", "lists only"],
    ["title.inner=a", "has no fields"],
    ['shelf.a"b=1', "not a valid field name"],
    ["sort=tags", "no order"],
    ["sort=a,b,c,d,e", "limit of 4"],
    ["page=0", "page"],
    ["pageSize=501", "limit of 500"],
    ["cursor=nonsense", "nextCursor"],
    ["expand=title", "not a reference"],
    ["fields=nothing", "has no field"],
    [`search=${"x".repeat(201)}`, "limit of 200"],
    [{ wehre: {} }, "wehre"],
    [{ where: { pages: {} } }, "needs an operator"],
    [{ where: { or: {} } }, "must be a list"],
    [{ where: nested(11) }, "limit of 10"],
    [{ where: { or: times(81, (pages) => ({ pages })) } }, "limit of 80"],
    [{ where: { pages: { in: times(1001, Number) } } }, "limit of 1000"],
  ])("refuses %j", async (query, message) => {
    const answer = await (typeof query === "string"
      ? books.api.send("GET", `${books.path}?${query}`)
      : books.api.send("POST", "/records/query", { resource: "books", ...query }));
    expect(answer).toMatchObject({ status: 400, body: { message: expect.stringContaining(message) } });
  });

  test("takes a query at every limit at once", async () => {
    const body = { sort: "title,-pages,out,-inPrint", search: "t", page: { limit: 1 } };
    const where = {
      or: [
        nested(9),
        { pages: { in: times(1000, Number) } },
        ...times(78, (index) => ({ tags: { hasAll: [`t${index}`, index, index + 0.5, true] } })),
      ],
    };
    const first = await books.query({ ...body, where });
    const second = await books.query({ ...body, where, page: { limit: 1, cursor: first.meta.nextCursor } });
    expect([...column(first, "title"), ...column(second, "title")]).toEqual(["100% cotton", "it's a_b"]);
  });

  test("a saved query fills in its variables as values only", async () => {
    const { api } = books;
    const query = { where: { pages: { gte: "{{least}}" }, title: { ne: "{{ not }}" } }, sort: "-pages" };
    const saved = await api.post("/queries", { name: "Long books", collection: "books", query });
    expect(saved.variables).toEqual(["least", "not"]);
    expect(await api.put(`/queries/${saved.id}`, saved)).toEqual({ ...saved, updatedAt: expect.any(String) });

    const run = (variables: object) => api.send("POST", "/queries/Long books/execute", { variables });
    expect(column((await run({ least: "10", not: "x" })).body, "pages")).toEqual([100, 20]);
    expect((await run({ least: 10 })).body.message).toBe("variables.not: is required");
    expect((await run({ least: { gte: 0 }, not: "x" })).status).toBe(400);
    expect(
      (await api.send("POST", "/queries", { name: "Typo", collection: "books", where: { pagse: "{{n}}" } })).status,
    ).toBe(400);
    expect((await api.send("POST", "/queries", { name: "Long books", collection: "books" })).status).toBe(409);
    await api.delete(`/queries/${saved.id}`);
    expect((await api.get("/queries")).data).toEqual([]);
  });
});

describe("aggregates", () => {
  async function visits() {
    const properties = [
      { name: "at", type: "datetime" },
      { name: "day", type: "date" },
      { name: "fee", type: "number" },
    ];
    return collectionIn(await quire.workspace(), "visits", properties);
  }

  test("every measure, before and after a write", async () => {
    const { add, addAll, aggregate } = await visits();
    const measures = Object.fromEntries(["count", "sum", "avg", "min", "max"].map((op) => [op, { op, field: "fee" }]));
    const values = async () => (await aggregate({ measures })).groups[0].values;
    expect(await values()).toEqual({ count: 0, sum: 0, avg: null, min: null, max: null });
    await addAll([{ fee: 0.1 }, { fee: 0.2 }, {}]);
    expect(await values()).toEqual({ count: 2, sum: 0.3, avg: 0.15, min: 0.1, max: 0.2 });
    await add({ fee: 3 });
    expect(await values()).toMatchObject({ sum: 3.3 });
  });

  test.each(["America/New_York", "Europe/Berlin", "Australia/Lord_Howe", "Asia/Kathmandu", "UTC"])(
    "days in %s follow its clocks across their changes",
    async (timeZone) => {
      const { addAll, aggregate } = await visits();
      const starts = ["2026-03-07", "2026-03-28", "2026-04-03", "2026-10-02", "2026-10-24", "2026-10-31"];
      const instants = starts.flatMap((start) => times(144, (step) => new Date(Date.parse(start) + step * 1_800_000)));
      await addAll(instants.map((at) => ({ at })));
      const { format } = new Intl.DateTimeFormat("en-CA", { timeZone });
      const expected = Map.groupBy(instants, (instant) => format(instant));
      const { groups } = await aggregate({ groupBy: [{ field: "at", bucket: "day" }], timeZone });
      expect(groups).toEqual([...expected].map(([day, all]) => ({ key: [day], values: { count: all.length } })));
    },
  );

  test("a calendar day is the same in every zone, and weeks begin on Monday", async () => {
    const { api, addAll, aggregate } = await visits();
    await addAll([{ day: "2026-03-01" }, { day: "2026-03-02" }, {}]);
    const keys = async (bucket: string) =>
      (await aggregate({ groupBy: [{ field: "day", bucket }], timeZone: "Pacific/Honolulu" })).groups.map(
        ({ key }: any) => key[0],
      );
    expect(await keys("day")).toEqual([null, "2026-03-01", "2026-03-02"]);
    expect(await keys("week")).toEqual([null, "2026-02-23", "2026-03-02"]);
    expect(await keys("month")).toEqual([null, "2026-03-01"]);
    const body = { resource: "visits", groupBy: [{ field: "at", bucket: "day" }], timeZone: "Nowhere/City" };
    expect((await api.send("POST", "/records/aggregate", body)).body.details[0].field).toBe("timeZone");
  });
});
