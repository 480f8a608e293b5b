import { describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { errorsOf, held, newConsole, optionsOf, PARTS, press, SALES_CSV, send } from "./support.ts";

const quire = useQuire();

async function withParts() {
  const site = await newConsole(quire);
  await site.api.post("/collections", PARTS);
  const data = { name: "Sample bolt", kind: "bolt", stock: 4, code: "hush-1234" };
  return { ...site, part: await site.api.post("/records/slug/parts", { data }) };
}

describe("collections", () => {
  test("one is made, given fields, and deleted and restored", async () => {
    const { api, open } = await newConsole(quire);
    expect((await open("collections")).text).toContain("No collections yet");
    const fields = await send(quire, await open("collections?dialog=new"), "Create", { name: "Sample boxes" });
    expect(fields.text).toContain("No fields yet");

    const form = await open("collections/sample-boxes/fields/new");
    await send(quire, form, "Add field", { name: "size", enum: "small\nlarge, padded", required: "true" });
    const numeric = await send(quire, form, "Update", { name: "weight", type: "number", maxLength: "3" });
    const list = await send(quire, numeric, "Add field", { minimum: "0" });
    await press(list, "Move up", "weight");
    expect((await api.get("/collections/sample-boxes")).properties).toEqual([
      { name: "weight", type: "number", minimum: 0 },
      { name: "size", type: "string", enum: ["small", "large, padded"], required: true },
    ]);

    const left = await (await open("collections/sample-boxes/settings")).submit({}, "Delete collection");
    expect((await api.get("/collections")).data).toEqual([]);
    await left.submit({}, "Restore");
    expect((await api.get("/collections")).data).toHaveLength(1);
  });

  test("a wrong field comes back as it was typed, with the error beside it", async () => {
    const { open } = await withParts();
    const refused = await send(quire, await open("collections/parts/fields/new"), "Add field", {
      name: "stock",
      label: "Kept",
    });
    expect(refused.status).toBe(400);
    expect(errorsOf(refused)).toEqual({ name: '"stock" is declared twice.' });
    expect(held(refused, "label")).toBe("Kept");
  });

  test("a change of type sheds the old type's rules, and is refused if records would not fit", async () => {
    const { api, open, part } = await withParts();
    const asText = await send(quire, await open("collections/parts/fields/edit?name=stock"), "Update", {
      type: "string",
    });
    expect((await send(quire, asText, "Save")).status).toBeGreaterThanOrEqual(400);
    await api.patch(`/records/${part.id}`, { data: { stock: null } });
    await send(quire, asText, "Save");
    expect((await api.get("/collections/parts")).properties[2]).toEqual({ name: "stock", type: "string" });
  });

  test("saving a field keeps a default that is only a space", async () => {
    const { api, open } = await newConsole(quire);
    const properties = [{ name: "gap", type: "string", default: " " }];
    await api.post("/collections", { name: "Lines", properties });
    await send(quire, await open("collections/lines/fields/edit?name=gap"), "Save", { label: "Space" });
    expect((await api.get("/collections/lines")).properties).toEqual([{ ...properties[0], label: "Space" }]);
  });

  test("removing a field erases its values", async () => {
    const { api, open, part } = await withParts();
    await press(await open("collections/parts/fields"), "Remove", "stock");
    expect((await api.get(`/records/${part.id}`)).data).not.toHaveProperty("stock");
  });

  test("settings are saved, and cleared", async () => {
    const { api, open } = await withParts();
    const saved = await send(quire, await open("collections/parts/settings"), "Save", {
      description: "Small",
      enableVersioning: [],
    });
    expect(await api.get("/collections/parts")).toMatchObject({ description: "Small", enableVersioning: false });
    await send(quire, saved, "Save", { description: "" });
    expect(await api.get("/collections/parts")).toMatchObject({ description: null, enableVersioning: false });
  });
});

describe("records", () => {
  test("are made, searched and exported", async () => {
    const { base, open } = await withParts();
    const form = await open("collections/parts/new");
    const refused = await form.submit({ Name: "Sample nut", Stock: "-1" }, "Create");
    expect([refused.status, held(refused, "name"), Object.keys(errorsOf(refused))]).toEqual([
      400,
      "Sample nut",
      ["stock"],
    ]);
    const list = await form.submit({ Name: "Sample nut", Stock: "9" }, "Create");
    expect(list.rows.map(([name]) => name)).toEqual(["Sample nut", "Sample bolt"]);
    expect((await list.reload({ q: "bolt" })).rows).toHaveLength(1);
    expect((await open(list.href("Export CSV")!.slice(base.length + 1))).html).toContain("Sample bolt,bolt,4");
  });

  test("are edited as a form or as JSON, and a secret is neither shown nor lost", async () => {
    const { api, open, part } = await withParts();
    const route = `collections/parts/records/${part.id}`;
    const edited = await send(quire, await open(route), "Save", { stock: "5" });
    const json = await open(`${route}/json`);
    const { kind: _kind, ...data } = JSON.parse(held(json, "data"));
    await send(quire, json, "Save", { data: JSON.stringify({ ...data, stock: 6 }) });
    const history = await open(`${route}/history`);
    expect(history.text).toContain("stock: 5 → 6");
    expect(edited.html + json.html + history.html).not.toContain("hush-1234");
    expect((await api.get(`/records/${part.id}`)).data).toMatchObject({ stock: 6, kind: null });
    expect(JSON.stringify(await api.post(`/records/${part.id}/reveal`, {}))).toContain("hush-1234");

    const late = await send(quire, json, "Save", { data: '{"name": "Late"}' });
    expect([late.status, held(late, "data")]).toEqual([409, '{"name": "Late"}']);
    await press(history, "Go back to this", "1");
    expect((await api.get(`/records/${part.id}`)).data).toMatchObject({ stock: 4, kind: "bolt" });
  });

  test("are deleted and restored, and a stale button does nothing", async () => {
    const { open, part } = await withParts();
    expect((await (await open(`collections/parts/records/${part.id}`)).submit({}, "Delete")).text).toContain(
      "No records yet",
    );
    const deleted = await open("collections/parts/deleted");
    await deleted.submit({}, "Restore");
    expect((await deleted.submit({}, "Erase")).status).toBe(409);
    expect((await open("collections/parts")).rows).toHaveLength(1);
  });

  test("of a collection with no fields are written as JSON", async () => {
    const { api, open } = await newConsole(quire);
    await api.post("/collections", { name: "Notes", schemaDiscoveryMode: "schemaless" });
    const form = await open("collections/notes/new");
    expect(errorsOf(await send(quire, form, "Create", { data: "{" })).data).toContain("is not valid JSON");
    await send(quire, form, "Create", { data: '{"mood": "calm"}' });
    expect((await (await open("collections/notes/fields")).submit({}, "Declare")).rows[0]).toContain("mood");
  });
});

describe("importing", () => {
  const upload = async (site: Awaited<ReturnType<typeof newConsole>>, text: string, route = "import") =>
    (await site.open(route)).submit({ "CSV file": new File([text], "sales_2026.csv") }, "Preview");

  test("a preview makes nothing, and the import follows its choices", async () => {
    const site = await newConsole(quire);
    const preview = await upload(site, SALES_CSV);
    expect(preview.text).toContain("60 rows ready to import.");
    expect(held(preview, "name")).toBe("Sales 2026");
    expect((await site.api.get("/collections")).data).toEqual([]);

    await send(quire, preview, "Import only", { name: "Deals", column4: "string", column5: "~skip" });
    const { properties } = await site.api.get("/collections/deals");
    expect(properties.map(({ type }: any) => type)).toEqual(["string", "string", "date", "string"]);
    expect(properties[1].enum).toEqual(["North", "South", "West"]);
    expect((await site.api.get("/files?recursive=true")).data).toEqual([]);
  });

  test.for([
    ["long texts", ["A sample remark. ".repeat(8).trim(), "Fine"]],
    ["texts of several lines", ["First line\nsecond line", "Fine"]],
    ["one value", ["Fine"]],
  ] as const)("a column that repeats %s stays text", async ([, notes]) => {
    const site = await newConsole(quire);
    const rows = Array.from({ length: 8 }, (_, index) => `Sample ${index},"${notes[index % notes.length]}"`);
    const preview = await upload(site, ["Name,Note", ...rows].join("\n"));
    expect((await send(quire, preview, "Import only")).rows).toHaveLength(8);
    expect((await site.api.get("/collections/sales-2026")).properties[1]).not.toHaveProperty("enum");
  });

  test("a name with no Latin letter still makes a collection and a dashboard", async () => {
    const site = await newConsole(quire);
    const editor = await send(quire, await upload(site, SALES_CSV), "Import and make a dashboard", { name: "売上" });
    expect(editor.text).toContain("売上 dashboard");
    expect((await site.api.get("/collections/imported")).name).toBe("売上");
  });

  test("two presses at once import once", async () => {
    const site = await withParts();
    const preview = await upload(site, "name,stock\nSample nut,3", "import?collection=parts");
    await Promise.all([send(quire, preview, "Import"), send(quire, preview, "Import")]);
    expect((await site.api.get("/records/slug/parts")).meta.total).toBe(2);
  });

  test("an ambiguous date is asked about, and nothing is left behind until it is settled", async () => {
    const site = await newConsole(quire);
    const preview = await upload(site, "Name,Day\nA,01/02/2026\nB,03/04/2026");
    expect(preview.text).toContain("Nothing can be imported yet");
    const findings = preview.text.match(/could be .*? Set \S+ \S+/g);
    expect(findings).toEqual([expect.stringMatching(/2026-02-01 \(“Day first”\).*Set “Date order”/)]);
    const refused = await send(quire, preview, "Import only");
    expect([refused.status, errorsOf(refused)]).toEqual([400, { dateOrder: "Date order is required." }]);
    expect((await site.api.get("/collections")).data).toEqual([]);
    const settled = await send(quire, preview, "Update", { dateOrder: "dmy" });
    expect(settled.rows[0]).toEqual(["A", "Feb 1, 2026"]);
    expect((await send(quire, settled, "Import only")).rows).toHaveLength(2);
  });

  test("columns are matched to an existing collection's fields, and bad rows are named", async () => {
    const site = await withParts();
    const preview = await upload(site, "Title,stock,Extra\nSample nut,3,x", "import?collection=parts");
    expect(held(preview, "column2")).toBe("stock");
    expect(preview.text).toContain("Nothing can be imported yet");
    expect((await send(quire, preview, "Update", { column1: "name" })).text).toContain("left out: Extra.");
    expect(optionsOf(preview, "column1")).toContain("name");
    expect((await send(quire, preview, "Import", { column1: "name" })).rows).toHaveLength(2);
    const bad = await upload(site, "name,stock\nA,1\nB,-2", "import?collection=parts");
    expect(bad.rows[0]!.slice(0, 2)).toEqual(["3", "stock"]);
  });

  test("an empty file, a file that is no CSV and a taken name are each explained", async () => {
    const site = await withParts();
    expect(errorsOf(await upload(site, ""))).toEqual({ file: "CSV file is empty." });
    const binary = await upload(site, "PK\u0003\u0004\u0000\u0000\u0000");
    expect(binary.html).toContain("notice error");
    await binary.submit({}, "Discard");
    expect((await site.api.get("/files?recursive=true")).data).toEqual([]);
    const taken = await send(quire, await upload(site, SALES_CSV), "Import only", { name: "Parts" });
    expect(Object.keys(errorsOf(taken))).toEqual(["name"]);
  });
});

test.for([
  ["collections/parts/settings", { description: "Theirs" }],
  ["collections/parts/fields/edit?name=stock", { label: "Theirs" }],
  ["pages/stock/settings", { "accessPolicy.accessMode": "authenticated" }],
  ["functions/sum/settings", { description: "Theirs" }],
  ["triggers/by-hand", { description: "Theirs" }],
  ["users/sample@example.com", { roles: "staff" }],
  ["sign-up", { domains: "example.com" }],
  ["theme", { fontFamily: "serif" }],
] as const)("a form left open at %s undoes someone else's change only after a warning", async ([route, change]) => {
  const { api, open } = await withParts();
  await api.post("/pages", { name: "Stock", pageType: "list", collection: "parts" });
  await api.post("/functions", { name: "sum", code: "async function run() { return 1; }" });
  await api.post("/function-triggers", { name: "by-hand", functionId: "sum", executionType: "on-demand" });
  await api.post("/users", { email: "sample@example.com", roles: ["admin"] });
  const [name, theirs] = Object.entries(change)[0]!;
  const stale = await open(route);
  await send(quire, stale, "Save", change);

  const refused = await send(quire, stale, "Save");
  expect([refused.status, held(await open(route), name)]).toEqual([409, theirs]);
  await send(quire, refused, "Save");
  expect(held(await open(route), name)).toBe(held(stale, name));
});
