import { beforeAll, describe, expect, test } from "vitest";
import { usageOf, useQuire } from "../support/quire.ts";
import { collectionIn, column, type TestCollection, times } from "./support.ts";

const quire = useQuire();
const METER = { "Quire-Meter": "1" };

function load({ api, path }: TestCollection, rows: unknown[], search = "") {
  return api.send(
    "POST",
    `${path}/load${search}`,
    rows.map((row) => (typeof row === "string" ? row : JSON.stringify(row))).join("\n"),
  );
}

describe("on 100,000 records", () => {
  const STATES = ["new", "packed", "shipped", "delivered", "refunded"];
  let sales: TestCollection;
  let shop: any;

  beforeAll(async () => {
    const api = await quire.workspace();
    const shops = await (await collectionIn(api, "shops", [])).addAll([{}, {}]);
    shop = shops[0];
    const properties = [
      { name: "state", type: "string", indexed: true },
      { name: "total", type: "number", indexed: true },
      { name: "shop", type: "reference", target: "shops" },
    ];
    sales = await collectionIn(api, "sales", properties);
    const rows = times(100_000, (index) => ({
      state: STATES[index % 5],
      total: (index * 37) % 101,
      shop: index % 5000 ? null : shop.id,
    }));
    expect((await load(sales, rows)).body).toEqual({ imported: 100_000 });
  }, 180_000);

  async function warm(method: string, path: string, body?: object) {
    await sales.api.send(method, path, body);
    const answer = await sales.api.send(method, path, body, METER);
    return { ...usageOf(answer), ...answer.body };
  }

  test.each([
    "",
    "sort=-createdAt",
    "sort=total",
    "sort=-total",
    "sort=-state",
    "state=packed",
    "state=packed&sort=-total",
    "state=packed&total[gte]=50&sort=total",
  ])("a warm list of 50 with its total takes one round trip and at most 200 rows: %s", async (search) => {
    const first = await warm("GET", `${sales.path}?${search}`);
    const next = await warm("GET", `${sales.path}?${search}&cursor=${first.meta.nextCursor}`);
    for (const { d1, rowsRead, data } of [first, next]) {
      expect([d1, data.length]).toEqual([1, 50]);
      expect(rowsRead).toBeLessThanOrEqual(200);
    }
  });

  test("ids and references are looked up, not searched for", async () => {
    const { data, rowsRead } = await warm("GET", `${sales.path}?shop=${shop.id}`);
    const byIds = await warm("GET", `${sales.path}?id[in]=${data[0].id},${data[1].id}`);
    const refused = await warm("DELETE", `/records/${shop.id}`);
    const patched = await warm("PATCH", `/records/${data[0].id}`, { data: { total: 1 } });
    expect([data.length, byIds.data.length, refused.code, patched.d1]).toEqual([20, 2, "CONFLICT", 2]);
    expect(Math.max(rowsRead, byIds.rowsRead, refused.rowsRead, patched.rowsRead)).toBeLessThanOrEqual(200);
  });

  test("an aggregate is computed again only after a write", async () => {
    const body = { resource: "sales", groupBy: ["state"], measures: { count: { op: "count" } } };
    const cached = await warm("POST", "/records/aggregate", body);
    expect([cached.d1, cached.groups[0]]).toEqual([1, { key: ["delivered"], values: { count: 20_000 } }]);
    expect(cached.rowsRead).toBeLessThan(20);
    await sales.add({ state: "delivered" });
    expect((await sales.aggregate(body)).groups[0].values.count).toBe(20_001);
    expect((await sales.list()).meta.total).toBe(100_001);
  });
});

describe("an import", () => {
  async function stock() {
    const api = await quire.workspace();
    const bin = await (await collectionIn(api, "bins", [])).add({});
    const properties = [
      { name: "code", type: "string", isUnique: true },
      { name: "bin", type: "reference", target: "bins" },
    ];
    const items = await collectionIn(api, "items", properties);
    await items.add({ code: "taken" });
    return { items, bin };
  }

  test.each([
    [{ code: "C7" }, "code", 'must be unique, and "C7" is in row 8 too'],
    [{ code: "taken" }, "code", 'must be unique, and "taken" is already in use'],
    [{ bin: "absent" }, "bin", '"bins" has no record "absent"'],
    [{ code: 5 }, "code", "must be text"],
    ["{", "", expect.stringContaining("not valid JSON")],
  ])("that ends in %j adds nothing, and names the row", async (last, field, message) => {
    const { items, bin } = await stock();
    const rows = [...times(20, (index) => ({ code: `C${index}`, bin: bin.id })), "", last];
    for (const search of ["?dryRun=true", ""]) {
      expect(await load(items, rows, search)).toMatchObject({
        status: 400,
        body: { details: [{ row: 22, field, message }] },
      });
    }
    expect((await items.list("all=true")).meta.total).toBe(1);
  });

  test("keeps the file's order, and a dry run only counts", async () => {
    const { items } = await stock();
    const rows = [{ code: "Ž" }, { code: "A" }];
    expect([(await load(items, rows, "?dryRun=true")).body, (await load(items, rows)).body]).toEqual([
      { imported: 2 },
      { imported: 2 },
    ]);
    expect(column(await items.list(), "code")).toEqual(["taken", "Ž", "A"]);
    expect(column(await items.list("search=ž"), "code")).toEqual(["Ž"]);
  });

  test("that is cut off by a restart leaves nothing, and can be run again", async () => {
    const { items } = await stock();
    const rows = times(3000, (index) => ({ code: `${index}`.padEnd(400, ".") }));
    const text = new TextEncoder().encode(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
    const abort = new AbortController();
    const neverEnding = new ReadableStream({ start: (controller) => controller.enqueue(text) });
    const headers = { Authorization: `Bearer ${items.api.token}` };
    const init = { method: "POST", body: neverEnding, duplex: "half", headers, signal: abort.signal };
    const cutOff = fetch(`${items.api.base}${items.path}/load`, init).catch(() => "cut off");
    const db = await quire.server.runtime.getD1Database("DB");
    await expect
      .poll(() => db.prepare("SELECT count(*) AS n FROM staged_records").first("n"), { timeout: 30_000 })
      .toBeGreaterThan(0);
    expect((await items.list()).meta.total).toBe(1);
    await quire.start();
    abort.abort();
    await cutOff;
    expect((await items.list()).meta.total).toBe(1);
    expect((await load(items, rows)).body).toEqual({ imported: 3000 });
  });
});

test("large records: the limit of one, of a page, and pages by cursor that end early", async () => {
  const { api, path, add, tryAdd, list } = await collectionIn(await quire.workspace(), "scans", [
    { name: "text", type: "string" },
  ]);
  expect(await tryAdd({ text: "x".repeat(1024 * 1024) })).toMatchObject({
    status: 413,
    body: { message: expect.stringContaining("1 MB") },
  });
  for (const _ of times(11, Number)) await add({ text: '"'.repeat(500_000) });
  expect(await api.send("GET", path)).toMatchObject({
    status: 413,
    body: { message: expect.stringContaining("at most 10") },
  });
  const first = await list("cursor=&fields=id");
  const second = await list(`cursor=${first.meta.nextCursor}&fields=id`);
  expect([first.data.length, second.data.length, second.meta.hasMore]).toEqual([10, 1, false]);
});
