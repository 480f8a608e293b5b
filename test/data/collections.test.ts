import { beforeAll, describe, expect, test } from "vitest";
import { type Api, useQuire } from "../support/quire.ts";
import { collectionIn, column, times } from "./support.ts";

const quire = useQuire();
let shared: Api;
let made = 0;

beforeAll(async () => {
  shared = await quire.workspace();
});

const fresh = (properties: object[], settings = {}) => collectionIn(shared, `c${++made}`, properties, settings);
const refusal = (status: number, message: string) => ({ status, body: { message: expect.stringContaining(message) } });

describe("values", () => {
  test.each<[object, unknown[], unknown[]]>([
    [{ type: "string", minLength: 2, maxLength: 3 }, ["ab", "😀😀😀", null], ["a", "abcd", 12, "a\ud800"]],
    [{ type: "string", pattern: "^[A-Z]\\-\\d$", not: ["X-0"] }, ["A-1"], ["a-1", "X-0"]],
    [{ type: "string", enum: ["new", "old"], required: true }, ["new"], ["New", null, undefined]],
    [{ type: "string", required: true, nullable: true }, [null], [undefined]],
    [{ type: "string", nullable: false }, [undefined], [null]],
    [{ type: "number", min: 1, maximum: 5, integer: true }, [1, 5], [0, 6, 1.5, "3"]],
    [{ type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1, multipleOf: 0.01 }, [0.07], [0, 1, 0.075]],
    [{ type: "boolean" }, [true, false], ["true", 0]],
    [
      { type: "date", minimum: "2020-01-01" },
      ["2024-02-29"],
      ["2023-02-29", "2019-12-31", "2024-02-29T00:00:00Z", "1/2/2024"],
    ],
    [
      { type: "datetime", max: "2030-01-01" },
      ["2026-01-01T10:00:00.000Z"],
      ["2026-02-30T10:00:00Z", "soon", 5, "2031-01-01"],
    ],
    [
      { type: "array", items: { type: "number" }, maxItems: 2, uniqueItems: true },
      [[], [1, 2]],
      [[1, 1], [1, 2, 3], ["1"], 1],
    ],
    [{ type: "array", enum: ["a", "b"], minItems: 1 }, [["b"]], [["c"], []]],
    [
      { type: "object", properties: [{ name: "n", type: "number", required: true }] },
      [{ n: 1, more: [null] }],
      [{}, { n: "1" }, []],
    ],
    [{ type: "file" }, [null], ["absent", 5]],
  ])("%j", async (rules, good, bad) => {
    const { add, tryAdd, list } = await fresh([{ name: "value", ...rules }]);
    for (const value of good) await add({ value });
    for (const value of bad)
      expect(await tryAdd({ value }), JSON.stringify(value)).toMatchObject(refusal(400, "data.value"));
    expect(column(await list(), "value")).toEqual(good);
  });

  test("times are stored in UTC, so they sort by time", async () => {
    const { addAll, list } = await fresh([{ name: "at", type: "datetime" }]);
    await addAll([{ at: "2026-01-01T01:00:00Z" }, { at: "2026-01-01T05:30+0530" }]);
    expect(column(await list("sort=at"), "at")).toEqual(["2026-01-01T00:00:00.000Z", "2026-01-01T01:00:00.000Z"]);
  });

  test("defaults fill what is absent, and an immutable field is set once", async () => {
    const { add } = await fresh([
      { name: "state", type: "string", default: "new" },
      { name: "serial", type: "string", immutable: true },
    ]);
    const { id, data } = await add({});
    expect([data, (await add({ state: null })).data]).toEqual([{ state: "new" }, { state: null }]);
    const patch = async (serial: unknown) =>
      (await shared.send("PATCH", `/records/${id}`, { data: { serial } })).status;
    expect([await patch("A"), await patch("A"), await patch("B"), await patch(null)]).toEqual([200, 200, 400, 400]);
  });

  test("any name that can be declared can be indexed, filtered and sorted", async () => {
    const names = ["constructor", "toString", "it's; DROP TABLE records --", "größe ?1", "a[0]", "$x", "not"];
    const { add, query } = await fresh(names.map((name) => ({ name, type: "string", isUnique: true })));
    expect((await add({})).data).toEqual({});
    const record = await add(Object.fromEntries(names.map((name) => [name, "Ünï"])));
    for (const name of names) {
      const found = await query({ where: { [name]: { contains: "üN" } }, sort: [{ field: name }], search: "ÜNÏ" });
      expect(found.data, name).toEqual([record]);
    }
  });

  test.each([
    ["strict", 400, 400],
    ["auto-evolving", 400, 201],
    ["schemaless", 201, 201],
  ])("the mode %s", async (schemaDiscoveryMode, wrongType, undeclared) => {
    const { tryAdd, path } = await fresh([{ name: "size", type: "number" }], { schemaDiscoveryMode });
    expect([(await tryAdd({ size: "big" })).status, (await tryAdd({ extra: 1 })).status]).toEqual([
      wrongType,
      undeclared,
    ]);
    expect((await shared.send("POST", path, '{"data":{"__proto__":{"size":1}}}')).status).toBe(400);
  });

  test("undeclared fields are suggested, and declared once accepted", async () => {
    const { addAll, slug, tryAdd } = await fresh([], { schemaDiscoveryMode: "auto-evolving" });
    await addAll([
      { seen: "2026-01-05", odd: 1 },
      { seen: "2026-01-06", odd: "one" },
    ]);
    expect((await shared.get(`/collections/${slug}/suggestions`)).data).toContainEqual({
      name: "seen",
      type: "date",
      records: 2,
      isMixed: false,
    });
    expect((await shared.post(`/collections/${slug}/suggestions/accept`)).properties).toEqual([
      { name: "seen", type: "date" },
    ]);
    expect((await tryAdd({ seen: "lately" })).status).toBe(400);
  });
});

describe("definitions", () => {
  test.each<[object[], string]>([
    [[{ name: "a", type: "strng" }], 'Did you mean "string"?'],
    [[{ name: "a", type: "string", requierd: true }], "properties[0].requierd"],
    [[{ name: "a.b", type: "string" }], "properties[0].name"],
    [[{ name: "__proto__", type: "string" }], "reserved"],
    [times(2, () => ({ name: "a", type: "string" })), "declared twice"],
    [[{ name: "a", type: "string", pattern: "(" }], "properties[0].pattern"],
    [[{ name: "a", type: "array", items: { type: "string", pattern: "(" } }], "properties[0].items.pattern"],
    [[{ name: "a", type: "number", isSecret: true }], "does not apply"],
    [[{ name: "a", type: "string", isSecret: true, isUnique: true }], "isSecret"],
    [[{ name: "a", type: "number", min: 2, max: 1 }], "greater than"],
    [[{ name: "a", type: "number", enum: ["one"] }], "not a value of this type"],
    [[{ name: "a", type: "number", default: "one" }], "properties[0].default"],
    [[{ name: "a", type: "reference", target: "absent" }], "no collection"],
    [[{ name: "a", type: "reference", target: "bad", required: true, onDelete: "set_null" }], "set_null"],
    [times(33, (index) => ({ name: `a${index}`, type: "number", indexed: true })), "limit is 32"],
  ])("refusal %#", async (properties, message) => {
    expect(await shared.send("POST", "/collections", { name: "Bad", properties })).toMatchObject(refusal(400, message));
  });

  test("a collection goes by id, slug or name, and takes back what a GET gave", async () => {
    const created = await shared.post("/structures", {
      name: "Café Tables",
      properties: [{ name: "seats", type: "number", max: 8 }],
    });
    expect(created).toMatchObject({ recordSlug: "cafe-tables", properties: [{ maximum: 8 }] });
    for (const ref of [created.id, "cafe-tables", "Café Tables"])
      expect(await shared.get(`/collections/${ref}`)).toEqual(created);
    expect(await shared.put("/structures/cafe-tables", created)).toEqual({ ...created, updatedAt: expect.any(String) });
    expect(await shared.send("GET", "/records/slug/cafe-table")).toMatchObject(
      refusal(404, 'Did you mean "cafe-tables"?'),
    );
  });

  test("of simultaneous creations with one slug, one succeeds", async () => {
    const answers = await Promise.all(times(5, () => shared.send("POST", "/collections", { name: "Once" })));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409, 409]);
  });

  test("a deleted collection can be restored with its records, unless it was erased", async () => {
    const { add, slug, list, id } = await fresh([{ name: "a", type: "string", isUnique: true }]);
    const record = await add({ a: "kept" });
    await shared.delete(`/collections/${slug}`);
    expect((await shared.send("GET", `/records/${record.id}`)).status).toBe(404);
    expect((await shared.get("/collections?deleted=true")).data).toMatchObject([{ id }]);
    await shared.post(`/collections/${slug}/restore`);
    expect((await list()).data).toEqual([record]);
    await shared.delete(`/collections/${slug}?hard=true`);
    expect((await shared.send("POST", `/collections/${slug}/restore`)).status).toBe(404);
  });
});

describe("changing a schema", () => {
  const note = { name: "note", type: "string" };

  test.each<[string, object, string]>([
    ["a tighter rule", { properties: [{ ...note, maxLength: 4 }] }, "1 stored record "],
    ["another type", { properties: [{ ...note, type: "number" }] }, "3 stored records"],
    ["a type that writes values differently", { properties: [{ ...note, type: "datetime" }] }, "3 stored records"],
    ["a required field", { properties: [note, { name: "more", type: "string", required: true }] }, "4 stored records"],
    ["uniqueness", { properties: [{ ...note, isUnique: true }] }, "2 stored records"],
    ["secrecy", { properties: [{ ...note, isSecret: true }] }, "3 stored records"],
    ["a file", { properties: [{ ...note, type: "file" }] }, "3 stored records"],
    ["a removed field", { properties: [] }, "dropFields"],
  ])("%s is refused with a count and examples", async (_, body, message) => {
    const { addAll, change, slug, list } = await fresh([note]);
    const records = await addAll([{ note: "2026-01-01" }, { note: "same" }, { note: "same" }, { note: null }]);
    const answer = await change(body);
    expect(answer).toMatchObject(refusal(409, message));
    expect(records.some(({ id }) => answer.body.details[0].message.includes(id))).toBe(true);
    expect((await shared.get(`/collections/${slug}`)).properties).toEqual([note]);
    expect((await list()).data).toEqual(records);
  });

  test("one that fits holds at once, and a new required field gets its default", async () => {
    const { add, tryAdd, change, list } = await fresh([note, { name: "unused", type: "string" }]);
    const { id } = await add({ note: "a", unused: null });
    const tier = { name: "tier", type: "string", required: true, default: "Économie" };
    expect((await change({ properties: [{ ...note, isUnique: true }, tier] })).status).toBe(200);
    expect((await list("search=éCONOMIE")).data.map(({ data }: any) => data)).toEqual([
      { note: "a", tier: "Économie" },
    ]);
    expect((await tryAdd({ note: "a" })).status).toBe(409);
    await change({ properties: [note, tier] });
    expect((await tryAdd({ note: "a" })).status).toBe(201);
    await shared.patch(`/records/${id}`, { data: { note: "b" } });
  });

  test("dropFields erases a field, from history too", async () => {
    const { add, change } = await fresh([note, { name: "size", type: "number" }]);
    const { id } = await add({ note: "private", size: 1 });
    await shared.patch(`/records/${id}`, { data: { size: 2 } });
    expect((await change({ dropFields: ["note"] })).body.properties).toEqual([{ name: "size", type: "number" }]);
    expect((await shared.get(`/records/${id}/history`)).data.map(({ data }: any) => data)).toEqual([
      { size: 2 },
      { size: 1 },
    ]);
  });

  test("a write that races with it never leaves a record that breaks the rules", async () => {
    for (const delay of times(6, Number)) {
      const { tryAdd, change, list } = await fresh([note]);
      const changing = change({ properties: [{ ...note, maxLength: 1 }] });
      for (const _ of times(delay, Number)) await fetch(`${quire.url}/_/health`).then((answer) => answer.text());
      const [changed, added] = await Promise.all([changing, tryAdd({ note: "long" })]);
      expect([changed.status, added.status, (await list()).meta.total]).toBeOneOf([
        [200, 400, 0],
        [409, 201, 1],
      ]);
    }
  });
});

describe("secrets", () => {
  const MASK = "********";

  test("are masked everywhere, kept by the mask, and given by reveal alone", async () => {
    const { add, slug, list, path, tryAdd } = await fresh([
      { name: "token", type: "string", isSecret: true, minLength: 10 },
      { name: "name", type: "string" },
    ]);
    const users = await fresh([{ name: "key", type: "reference", target: slug }]);
    const { id, data } = await add({ token: "sample-token-one" });
    await users.add({ key: id });
    expect(data).toEqual({ token: MASK });
    const reveal = async () => (await shared.post(`/records/${id}/reveal`)).data;

    await shared.patch(`/records/${id}`, { data: { token: MASK, name: "Sample" } });
    expect(await reveal()).toEqual({ token: "sample-token-one" });
    await shared.patch(`/records/${id}`, { data: { token: "sample-token-two" } });
    await shared.post(`/records/${id}/revert`, { toVersion: 1 });
    expect(await reveal()).toEqual({ token: "sample-token-two" });

    const seen = [
      await list(),
      await users.list("expand=key"),
      await shared.get(`/records/${id}/history`),
      await shared.get(`${path}/export`),
    ];
    expect(JSON.stringify(seen)).not.toContain("sample-token");
    for (const search of ["token=x", "sort=token", "search=x&searchFields=token"]) {
      expect(await shared.send("GET", `${path}?${search}`)).toMatchObject(refusal(400, "is secret"));
    }
    expect((await list("search=*")).data).toEqual([]);
    expect((await tryAdd({ token: MASK })).status).toBe(400);
    await shared.patch(`/records/${id}`, { data: { token: null } });
    expect(await reveal()).toEqual({});
  });
});

describe("references", () => {
  async function linked(settings: object) {
    const teams = await fresh([{ name: "name", type: "string" }]);
    const members = await fresh([{ name: "team", type: "reference", target: teams.id, ...settings }]);
    const [red, blue] = await teams.addAll([{ name: "Red" }, { name: "Blue" }]);
    return { teams, members, red, blue };
  }

  test("must name a live record of their target, which they then hold in place", async () => {
    const { teams, members, red, blue } = await linked({});
    const member = await members.add({ team: red.id });
    await shared.delete(`/records/${blue.id}`);
    for (const team of ["absent", member.id, blue.id])
      expect(await members.tryAdd({ team })).toMatchObject(refusal(400, "has no record"));
    expect(await shared.send("DELETE", `/records/${red.id}`)).toMatchObject(refusal(409, members.slug));
    expect(await shared.send("DELETE", `/collections/${teams.slug}`)).toMatchObject(refusal(409, members.slug));
    expect((await members.aggregate({ groupBy: ["team"] })).titles).toEqual({ [red.id]: "Red" });
    await shared.send("DELETE", "/records/bulk", { ids: [red.id, member.id] });
    expect(await shared.send("POST", `/records/${member.id}/restore`)).toMatchObject(refusal(400, "has no record"));
  });

  test("set_null empties a field, or takes the id out of a list", async () => {
    const { members, red, blue } = await linked({ onDelete: "set_null", isArray: true });
    const coaches = await fresh([{ name: "team", type: "reference", target: red.recordSlug, onDelete: "set_null" }]);
    await Promise.all([members.add({ team: [blue.id, red.id] }), coaches.add({ team: red.id })]);
    expect((await members.list("expand=team")).data[0].data._expanded.team).toEqual(
      [blue, red].map(({ id, data }) => ({ id, data })),
    );
    await shared.delete(`/records/${red.id}`);
    expect([column(await members.list(), "team"), column(await coaches.list(), "team")]).toEqual([[[blue.id]], [null]]);
  });

  test("expansion and cascade follow a chain, and end on a cycle", async () => {
    const { add, list, path } = await collectionIn(shared, "nodes", [
      { name: "up", type: "reference", target: "nodes", onDelete: "cascade" },
    ]);
    const first = await add({});
    const second = await add({ up: first.id });
    const third = await add({ up: second.id });
    const { data } = await shared.get(`/records/${third.id}?expand=up.up.up`);
    expect(data._expanded.up.data._expanded.up).toEqual({ id: first.id, data: { _expanded: { up: null } } });
    expect((await shared.patch(`/records/${third.id}`, { data })).data).toEqual({ up: second.id });
    expect(await shared.send("GET", `${path}?expand=up.up.up.up`)).toMatchObject(refusal(400, "limit of 3"));

    await shared.patch(`/records/${first.id}`, { data: { up: third.id } });
    await shared.delete(`/records/${first.id}`);
    expect([(await list()).meta.total, (await list("all=true")).meta.total]).toEqual([0, 3]);
  });

  test("a cascade past its limit deletes nothing", async () => {
    const { members, red } = await linked({ onDelete: "cascade" });
    await members.addAll(times(1000, () => ({ team: red.id })));
    const extra = await members.add({ team: red.id });
    expect(await shared.send("DELETE", `/records/${red.id}`)).toMatchObject(refusal(400, "limit of 1000"));
    await shared.delete(`/records/${extra.id}`);
    await shared.delete(`/records/${red.id}`);
    expect((await members.list()).meta.total).toBe(0);
  });

  test("a delete that races with a new reference never leaves it dangling", async () => {
    const { teams, members } = await linked({});
    const races = (await teams.addAll(times(12, () => ({})))).map(async ({ id }, index) => {
      const steps = [() => shared.send("DELETE", `/records/${id}`), () => members.tryAdd({ team: id })];
      const answers = await Promise.all((index % 2 ? steps : steps.toReversed()).map((step) => step()));
      expect(answers.map(({ status }) => status).sort()).toBeOneOf([
        [204, 400],
        [201, 409],
      ]);
    });
    await Promise.all(races);
  });
});
