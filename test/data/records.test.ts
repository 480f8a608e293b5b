import { describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { collectionIn, column, times } from "./support.ts";

const quire = useQuire();

const PARTS = [
  { name: "code", type: "string", isUnique: true },
  { name: "label", type: "string" },
  { name: "stock", type: "number", min: 0 },
];

async function parts(settings = {}) {
  return collectionIn(await quire.workspace(), "parts", PARTS, settings);
}

describe("one record", () => {
  test("reads back the same by id and in both forms of list", async () => {
    const { api, add, list, query, id } = await parts();
    const record = await add({ code: "A", label: 'say "hi" \\ ü', stock: 1.5 });
    expect(record).toMatchObject({
      collectionId: id,
      structureId: id,
      version: 1,
      status: "active",
      createdBy: "admin",
    });
    expect(await api.get(`/records/${record.id}`)).toEqual(record);
    expect(await list()).toEqual({
      data: [record],
      meta: { total: 1, page: 1, pageSize: 50, hasMore: false, nextCursor: null },
    });
    expect((await query({ where: { "data.stock": { gte: 1 } }, sort: "-stock" })).data).toEqual([record]);
  });

  test("may name its collection in the body, and carry metadata", async () => {
    const { api, id } = await parts();
    const answer = await api.send("POST", "/records", { structureId: id, data: {}, metadata: { source: "scanner" } });
    expect(answer).toMatchObject({ status: 201, body: { metadata: { source: "scanner" } } });
  });

  test("a patch changes only what it names, and a stale version changes nothing", async () => {
    const { api, add } = await parts();
    const { id } = await add({ code: "A", label: "Bolt", stock: 4 });
    const patched = await api.patch(`/records/${id}`, { data: { stock: 5, label: null }, version: 1 });
    expect(patched).toMatchObject({ version: 2, data: { code: "A", label: null, stock: 5 } });
    const stale = await api.send("PATCH", `/records/${id}`, { data: { stock: 9 }, version: 1 });
    expect(stale).toMatchObject({ status: 409, body: { code: "VERSION_CONFLICT" } });
    expect((await api.send("DELETE", `/records/${id}?version=1`)).status).toBe(409);
    expect(await api.get(`/records/${id}`)).toEqual(patched);
  });

  test("a soft delete hides it and frees its unique values until it is restored", async () => {
    const { api, add, list } = await parts();
    const { id } = await add({ code: "A" });
    expect((await api.send("DELETE", `/records/${id}`)).status).toBe(204);
    expect((await api.send("GET", `/records/${id}`)).status).toBe(404);
    expect((await api.send("PATCH", `/records/${id}`, { data: {} })).status).toBe(404);
    expect((await list()).meta.total).toBe(0);
    expect((await list("all=true")).data).toMatchObject([{ id, status: "archived" }]);

    await add({ code: "A" });
    expect((await list("deleted=only")).data).toMatchObject([{ id }]);
    expect((await api.send("POST", `/records/${id}/restore`)).status).toBe(409);
    expect(await api.post(`/records/${id}/restore`, { data: { code: "B" } })).toMatchObject({
      status: "active",
      deletedAt: null,
    });
    expect(column(await list(), "code")).toEqual(["B", "A"]);
  });

  test("a hard delete leaves nothing", async () => {
    const { api, add, list } = await parts();
    const { id } = await add({ code: "A" });
    await api.delete(`/records/${id}`);
    await api.delete(`/records/${id}?hard=true`);
    expect((await list("all=true")).meta.total).toBe(0);
    expect((await api.send("GET", `/records/${id}/history`)).status).toBe(404);
  });

  test("its history says what changed, and it can go back to any version", async () => {
    const { api, add } = await parts();
    const { id } = await add({ code: "A", stock: 1 });
    await api.patch(`/records/${id}`, { data: { stock: 2, label: "Nut" } });
    await api.delete(`/records/${id}`);
    await api.post(`/records/${id}/restore`);
    expect((await api.post(`/records/${id}/revert`, { toVersion: 1 })).data).toEqual({ code: "A", stock: 1 });

    const history = await api.get(`/records/${id}/history`);
    expect(history.data.map((one: any) => one.operation)).toEqual([
      "reverted",
      "restored",
      "deleted",
      "updated",
      "created",
    ]);
    const page = await api.get(`/records/${id}/history?page=2&pageSize=2`);
    expect(page.meta.total).toBe(5);
    expect(page.data[1].changes).toEqual([
      { field: "stock", from: 1, to: 2 },
      { field: "label", from: null, to: "Nut" },
    ]);
    expect((await api.send("POST", `/records/${id}/revert`, { toVersion: 9 })).status).toBe(404);
  });

  test("an increment obeys the field's rules, and adds decimals as people do", async () => {
    const { api, add } = await parts();
    const { id } = await add({ code: "A" });
    const increment = (body: object) => api.send("POST", `/records/${id}/increment`, body);
    await increment({ field: "stock", by: 0.1 });
    expect((await increment({ field: "data.stock", by: 0.2 })).body.data.stock).toBe(0.3);
    expect((await increment({ field: "stock", by: -1 })).body.message).toBe("data.stock: must be at least 0");
    expect((await increment({ field: "code" })).status).toBe(400);
  });

  test("an upsert creates, then patches, and refuses a match of several", async () => {
    const { api, path, addAll } = await parts();
    const upsert = (match: object, data: object) => api.send("POST", `${path}/upsert`, { match, data });
    expect(await upsert({ code: "A" }, { stock: 1 })).toMatchObject({
      status: 201,
      body: { data: { code: "A", stock: 1 } },
    });
    expect(await upsert({ code: "A" }, { stock: 2 })).toMatchObject({ status: 200, body: { version: 2 } });
    await addAll([{ label: "Twin" }, { label: "Twin" }]);
    expect((await upsert({ label: "Twin" }, {})).status).toBe(409);
    expect((await upsert({}, {})).status).toBe(400);
  });

  test("a dry run checks everything and saves nothing", async () => {
    const { api, path, add, list } = await parts();
    const record = await add({ code: "A" });
    expect((await api.post(`${path}?dryRun=true`, { data: { code: "B" } })).data).toEqual({ code: "B" });
    expect((await api.send("POST", `${path}?dryRun=true`, { data: { code: "A" } })).status).toBe(409);
    expect((await api.patch(`/records/${record.id}?dryRun=true`, { data: { stock: 3 } })).version).toBe(2);
    await api.delete(`/records/${record.id}?dryRun=true&hard=true`);
    expect((await list()).data).toEqual([record]);
  });

  test("an inactive collection can be read and not written", async () => {
    const { add, tryAdd, change, list } = await parts();
    await add({});
    await change({ status: "inactive" });
    expect((await tryAdd({})).status).toBe(409);
    expect((await list()).meta.total).toBe(1);
  });

  test("nothing crosses between workspaces", async () => {
    const [mine, theirs] = [await parts(), await parts()];
    const { id } = await mine.add({ code: "A" });
    await theirs.add({ code: "A" });
    for (const [method, path, body] of [
      ["GET", `/records/${id}`],
      ["PATCH", `/records/${id}`, { data: {} }],
      ["DELETE", `/records/${id}?hard=true`],
      ["GET", `/records/${id}/history`],
      ["POST", `/records/${id}/reveal`],
      ["DELETE", "/records/bulk", { ids: [id] }],
      ["GET", `/collections/${mine.id}`],
      ["GET", `/records/slug/${mine.id}`],
    ] as const) {
      expect((await theirs.api.send(method, path, body)).status, `${method} ${path}`).toBe(404);
    }
    expect((await theirs.list(`id=${id}`)).data).toEqual([]);
  });
});

describe("many records", () => {
  test("a bulk call saves all or none, and names each bad one", async () => {
    const { api, addAll, list } = await parts();
    const bulk = (rows: object[]) =>
      api.send("POST", "/records/bulk", { recordSlug: "parts", records: rows.map((data) => ({ data })) });
    expect((await bulk([{ code: "A" }, { stock: -1 }, { label: 5 }])).body.details).toEqual([
      { field: "records[1].data.stock", row: 2, message: "must be at least 0" },
      { field: "records[2].data.label", row: 3, message: "must be text" },
    ]);
    expect(await bulk([{ code: "A" }, { code: "A" }])).toMatchObject({ status: 409, body: { details: [{ row: 2 }] } });
    expect(await bulk(times(1001, () => ({})))).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining("1000") },
    });
    expect((await list()).meta.total).toBe(0);

    const [first, second] = await addAll(times(1000, (index) => ({ code: `C${index}` })));
    expect(column(await list("pageSize=3&page=2"), "code")).toEqual(["C3", "C4", "C5"]);
    const patches = [
      { id: first.id, data: { stock: 1 } },
      { id: second.id, data: { stock: 1 }, version: 7 },
    ];
    expect((await api.send("PATCH", "/records/bulk", { records: patches })).status).toBe(409);
    expect((await api.send("DELETE", "/records/bulk", { ids: [first.id, "absent"] })).status).toBe(404);
    expect(await api.get(`/records/${first.id}`)).toEqual(first);

    await api.patch("/records/bulk", { records: patches.map(({ id, data }) => ({ id, data })) });
    expect((await list("stock=1")).meta.total).toBe(2);
    expect((await api.send("DELETE", "/records/bulk", { ids: [first.id, second.id] })).body).toEqual({ deleted: 2 });
    expect((await list()).meta.total).toBe(998);
  });

  test("in a batch each succeeds or fails alone", async () => {
    const { api, list } = await parts();
    const records = [{ data: { code: "A" } }, { data: { code: "A" } }, "nonsense", { data: { code: "B" } }];
    const answer = await api.post("/records/batch", { recordSlug: "parts", records });
    expect(answer).toMatchObject({ succeeded: 2, failed: 2, skipped: 0 });
    expect(answer.results.map((one: any) => one.error?.code)).toEqual([
      undefined,
      "CONFLICT",
      "VALIDATION_FAILED",
      undefined,
    ]);

    const { id } = answer.results[0].record;
    const patches = [
      { id: "absent", data: {} },
      { id, data: { stock: 1 } },
    ];
    expect(await api.patch("/records/batch", { records: patches, stopOnError: true })).toMatchObject({
      failed: 1,
      skipped: 1,
    });
    expect((await api.send("DELETE", "/records/batch", { ids: ["absent", id] })).body).toMatchObject({ succeeded: 1 });
    expect(column(await list(), "code")).toEqual(["B"]);
  });
});

describe("simultaneous requests", () => {
  test("patches to different fields all stay", async () => {
    const { api, add } = await collectionIn(await quire.workspace(), "notes", [], {
      schemaDiscoveryMode: "schemaless",
    });
    const { id } = await add({});
    // A bulk call waits for no turn, so these meet each other in the database itself.
    await Promise.all(
      times(24, (index) => {
        const data = { [`field${index}`]: index };
        return index % 2
          ? api.patch(`/records/${id}`, { data })
          : api.patch("/records/bulk", { records: [{ id, data }] });
      }),
    );
    const record = await api.get(`/records/${id}`);
    expect([Object.keys(record.data).length, record.version]).toEqual([24, 25]);
    expect((await api.get(`/records/${id}/history`)).meta.total).toBe(25);
  });

  test("no increment is lost, and none passes a bound", async () => {
    const { api, add } = await parts();
    const { id } = await add({ stock: 30 });
    const answers = await Promise.all(
      times(40, () => api.send("POST", `/records/${id}/increment`, { field: "stock", by: -1 })),
    );
    expect(answers.filter(({ status }) => status === 200)).toHaveLength(30);
    expect((await api.get(`/records/${id}`)).data.stock).toBe(0);
  });

  test("one of them gets a unique value, or a version", async () => {
    const { api, tryAdd, list } = await parts();
    const oneWinner = (status: number) => [status, ...times(11, () => 409)];
    const created = await Promise.all(times(12, () => tryAdd({ code: "A" })));
    expect(created.map(({ status }) => status).sort()).toEqual(oneWinner(201));
    const [{ id }] = (await list()).data;
    const patched = await Promise.all(
      times(12, (stock) => api.send("PATCH", "/records/bulk", { records: [{ id, data: { stock }, version: 1 }] })),
    );
    expect(patched.map(({ status }) => status).sort()).toEqual(oneWinner(200));
  });

  test("upserts on a field that is not unique create one record", async () => {
    const { api, id, list } = await parts();
    const names = ["parts", "PARTS", "Parts", id];
    await Promise.all(
      times(12, (index) => api.post(`/records/slug/${names[index % 4]}/upsert`, { match: { label: "One" }, data: {} })),
    );
    expect((await list()).data).toMatchObject([{ version: 12 }]);
  });

  test("writes with one idempotency key write once", async () => {
    const { api, path, list } = await parts();
    const send = (code: string) => api.send("POST", path, { data: { code } }, { "Idempotency-Key": "form-1" });
    const answers = await Promise.all(times(8, () => send("A")));
    const { data } = await list();
    expect(data).toHaveLength(1);
    expect(answers.map(({ body }) => body)).toEqual(times(8, () => data[0]));
    expect((await send("B")).body.message).toContain("different write");
  });
});

describe("expiry", () => {
  test("expiresAt beats ttlSeconds, which beats the collection's default", async () => {
    const { api, path } = await parts({ defaultTtlSeconds: 1000 });
    const lifetime = async (search: string) => {
      const { createdAt, expiresAt } = await api.post(`${path}?${search}`, { data: {} });
      return Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 100_000) * 100;
    };
    expect([await lifetime(""), await lifetime("ttlSeconds=500")]).toEqual([1000, 500]);
    const fixed = await api.post(`${path}?ttlSeconds=5&expiresAt=2999-01-01T00:00:00Z`, { data: {} });
    expect(fixed.expiresAt).toBe("2999-01-01T00:00:00.000Z");
    expect((await api.send("POST", `${path}?expiresAt=2001-01-01`, { data: {} })).status).toBe(400);
  });

  test("an expired record leaves lists and totals, frees its unique values, and can be restored", async () => {
    const { api, path, add, list } = await parts();
    const { id } = await api.post(`${path}?ttlSeconds=1`, { data: { code: "A" } });
    await expect.poll(async () => (await list()).meta.total, { timeout: 10_000 }).toBe(0);
    await add({ code: "A" });
    expect((await api.get(`/records/${id}/history`)).data[0]).toMatchObject({
      operation: "expired",
      updatedBy: "expiry",
    });
    expect(await api.post(`/records/${id}/restore`, { data: { code: "B" } })).toMatchObject({
      status: "active",
      expiresAt: null,
    });
  });
});
