import { describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { Client } from "../tools/client.ts";
import { errorsOf, held, newConsole, optionsOf, PARTS, press, send } from "./support.ts";

const quire = useQuire({ app: "app" });

async function withPage(pageType = "dashboard") {
  const site = await newConsole(quire);
  await site.api.post("/collections", PARTS);
  await site.api.post("/records/slug/parts", { data: { name: "Sample bolt", kind: "bolt", stock: 4 } });
  const editor = await send(quire, await site.open("pages?dialog=new"), "Create", { name: "Stock", pageType });
  const newest = async () => (await site.api.get("/pages/stock/versions")).data[0];
  const layout = async () =>
    Object.fromEntries(
      (await newest()).definition.sections.map(({ id, blocks }: any) => [id, blocks.map((block: any) => block.id)]),
    );
  const block = async (id: string) =>
    (await newest()).definition.sections.flatMap(({ blocks }: any) => blocks).find((one: any) => one.id === id);
  const visit = async () => (await fetch(`${quire.url}/${site.api.slug}/stock`)).status;
  return { ...site, editor, newest, layout, block, visit };
}

describe("a block's form", () => {
  test("changes nothing in any block of the example app when it is sent as it is", async () => {
    const client = new Client(quire);
    let count = 0;
    for (const { slug } of (await quire.api.get("/pages")).data) {
      const { definition } = await quire.api.get(`/pages/${slug}/versions/1`);
      for (const { id } of definition.sections.flatMap(({ blocks }: any) => blocks)) {
        const saved = await send(quire, await client.send(`/_/console/main/pages/${slug}/block?id=${id}`), "Save");
        expect(saved.status, `${slug} ${id}`).toBe(200);
        count++;
      }
      const [newest] = (await quire.api.get(`/pages/${slug}/versions`)).data;
      expect([newest.number > 1, newest.definition]).toEqual([true, definition]);
    }
    expect(count).toBeGreaterThan(20);
  });

  test("opens for every type of block", async () => {
    const { base, open } = await withPage();
    const links = (await open("pages/stock?dialog=block&item=latest"))
      .all("a")
      .map(({ properties }) => properties.href);
    const types = links.filter((href) => href?.includes("block/new"));
    expect(types.length).toBeGreaterThanOrEqual(19);
    for (const href of types) expect((await open(href.slice(base.length + 1))).text, href).toContain("Add block");
  });

  test("offers the source's fields, and previews what is typed without saving it", async () => {
    const { api, open, newest } = await withPage();
    await api.post("/collections", { name: "Vans", properties: [{ name: "plate", type: "string" }] });
    const form = await open("pages/stock/block?id=split");
    expect(optionsOf(form, "config.groupBy")).toEqual(["name", "kind", "stock", "createdAt", "updatedAt", "id"]);
    expect((await send(quire, form, "Update", { title: "Typed title", "config.groupBy": "name" })).text).toMatch(
      /Preview.*Typed title.*Sample bolt/,
    );
    expect(optionsOf(await send(quire, form, "Update", { "dataSource.ref": "vans" }), "config.groupBy")).toContain(
      "plate",
    );
    expect((await newest()).number).toBe(1);
  });

  test("puts an error beside its setting, and keeps what was typed", async () => {
    const { open, newest } = await withPage();
    const refused = await send(quire, await open("pages/stock/block?id=split"), "Save", {
      title: "Kept",
      "config.valueField": "name",
    });
    expect([refused.status, Object.keys(errorsOf(refused)), held(refused, "title")]).toEqual([
      400,
      ["config.valueField"],
      "Kept",
    ]);
    expect((await newest()).number).toBe(1);
  });

  test("edits columns, their settings and actions", async () => {
    const { open, block } = await withPage("list");
    await send(quire, await open("pages/stock/block?id=table"), "Save", {
      "dataSource.config.fields": ["name", "stock", "id"],
      "dataSource.config.fields[2].format": "currency",
      "config.exportable": "false",
      "actions[0].type": "delete-record",
    });
    expect(await block("table")).toMatchObject({
      dataSource: { config: { fields: ["name", { name: "stock", format: "currency" }, "id"] } },
      config: { exportable: false },
      actions: [{ type: "delete-record" }],
    });
    await send(quire, await open("pages/stock/block?id=table"), "Save", { "actions[0].~remove": "true" });
    expect(await block("table")).not.toHaveProperty("actions");
  });

  test("warns once before it replaces someone else's change to the same block", async () => {
    const { open, block } = await withPage();
    const [mine, other] = [await open("pages/stock/block?id=split"), await open("pages/stock/block?id=count")];
    await send(quire, mine, "Save", { title: "Theirs" });
    expect((await send(quire, other, "Save", { title: "Elsewhere" })).status).toBe(200);
    const warned = await send(quire, mine, "Save", { title: "Mine" });
    expect([warned.status, (await block("split")).title]).toEqual([409, "Theirs"]);
    await send(quire, warned, "Save");
    expect([(await block("split")).title, (await block("count")).title]).toEqual(["Mine", "Elsewhere"]);
  });
});

test("blocks and sections are added, moved and removed, and the comparison says so", async () => {
  const { open, layout } = await withPage();
  await send(quire, await open("pages/stock?dialog=section"), "Add section", { title: "Notes" });
  const added = await send(quire, await open("pages/stock/block/new?type=markdown&section=notes"), "Add block", {
    "config.content": "Hello",
  });
  const moved = await press(added, "Move up", "markdown");
  expect((await press(added, "Move up", "markdown")).status).toBe(409);
  await press(moved, "Remove", "average");
  await (await open("pages/stock?dialog=section&item=filters")).submit({}, "Remove section");
  await press(await open("pages/stock?dialog=section&item=notes"), "Move up", "notes");
  await send(quire, await open("pages/stock/block?id=split"), "Save", { "config.chartType": "pie" });
  expect(Object.entries(await layout())).toEqual([
    ["metrics", ["count", "sum"]],
    ["charts", ["added", "split"]],
    ["notes", []],
    ["latest", ["latest", "markdown"]],
  ]);
  const compared = await open("pages/stock/versions/compare?from=1");
  expect(compared.rows).toContainEqual(["Block: By kind", "Changed", 'config.chartType: "bar" → "pie"']);
  expect(compared.rows.map((row) => row.slice(0, 2).join(" "))).toEqual([
    "Section: Notes Added",
    "Section: Filters Removed",
    "Block: By kind Changed",
    "Block: Markdown Added",
    "Block: Filter bar Removed",
    "Block: Average stock Removed",
  ]);
  expect(compared.html).toMatch(/<ins>\+ +&quot;chartType&quot;: &quot;pie&quot;/);
});

test("publishing says beforehand what it would expose, and a rollback brings the old version back", async () => {
  const { api, open, visit } = await withPage("list");
  const dialog = await open("pages/stock?dialog=publish");
  expect(dialog.text).not.toContain("anyone can read");
  const opened = await send(quire, dialog, "Update", { "accessPolicy.accessMode": "public" });
  expect([opened.text, await visit()]).toEqual([expect.stringContaining("anyone can read name, kind, stock"), 404]);
  await send(quire, opened, "Publish now");
  expect(await visit()).toBe(200);

  await send(quire, await open("pages/stock/block?id=table"), "Save", { title: "Second" });
  await send(quire, await open("pages/stock?dialog=publish"), "Publish now", {
    "accessPolicy.accessMode": "authenticated",
  });
  expect(await visit()).toBe(401);
  const back = await send(quire, await open("pages/stock/versions?dialog=publish&item=1"), "Roll back");
  expect(back.text).toContain("Version 1 is live. You are editing version 2.");

  const settings = await open("pages/stock/settings");
  const refused = await send(quire, settings, "Save", { "accessPolicy.accessMode": "role-gated" });
  expect(Object.keys(errorsOf(refused))).toEqual(["accessPolicy.requiredRoles"]);
  await send(quire, refused, "Save", { "accessPolicy.requiredRoles": "staff, finance" });
  expect((await api.get("/pages/stock")).accessPolicy.requiredRoles).toEqual(["staff", "finance"]);
  await settings.submit({}, "Unpublish");
  expect(await visit()).toBe(404);
  expect((await settings.submit({}, "Delete page")).text).toContain("No pages yet");
});

test("JSON that is no page is refused, and a draft with errors is kept but cannot be published", async () => {
  const { open, newest } = await withPage();
  const editor = await open("pages/stock/json");
  for (const definition of ["{", "[]", '{"sections": [{}]}', "[".repeat(20_000) + "]".repeat(20_000)]) {
    expect(Object.keys(errorsOf(await send(quire, editor, "Save", { definition })))).toEqual(["definition"]);
  }
  const definition = {
    sections: [{ id: "a", blocks: [{ id: "b", blockType: "chart", dataSource: { ref: "prats" } }] }],
  };
  await send(quire, editor, "Save", { definition: JSON.stringify(definition) });
  expect((await newest()).definition).toEqual(definition);
  const dialog = await open("pages/stock?dialog=publish");
  expect(dialog.text).toContain('Did you mean "parts"?');
  expect(dialog.html).toMatch(/disabled[^>]*>Publish now/);
});

test("the theme and the navigation are set", async () => {
  const { api, open } = await withPage();
  expect(Object.keys(errorsOf(await send(quire, await open("theme"), "Save", { primaryColor: "#12" })))).toEqual([
    "primaryColor",
  ]);
  await send(quire, await open("theme"), "Save", { primaryColor: "#0f766e" });
  expect(await api.get("/pages/theme")).toEqual({ config: { primaryColor: "#0f766e" } });

  const other = await api.post("/pages", { name: "Other", pageType: "list", collection: "parts" });
  await (await open("navigation")).submit({}, "List it");
  await press(
    await send(quire, await open("navigation?dialog=group"), "Save", { label: "More" }),
    "Move down",
    other.id,
  );
  expect((await api.get("/pages/navigation")).groups).toEqual([
    { pages: ["stock"] },
    { label: "More", pages: ["other"] },
  ]);
});
