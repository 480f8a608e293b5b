import { describe, expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { type Api, useQuire } from "../support/quire.ts";
import { byUrl, from, publish, seed, TICKETS } from "./support.ts";

const quire = useQuire();

const MINE = { owner: { source: "auth", field: "email" } };
const dataOf = async (api: Api, { id }: { id: string }) => (await api.get(`/records/${id}`)).data;

async function portal(pageType: string, blocks: object[]) {
  const api = await quire.workspace();
  const user = await addUser(api, { email: "reader@example.com" });
  const [mine, theirs] = await seed(api, TICKETS, [
    { title: "Mine", owner: "reader@example.com", hours: 1 },
    { title: "Theirs", owner: "other@example.com", hours: 2 },
  ]);
  return { api, mine, theirs, page: (await publish(api, pageType, blocks)).as(user) };
}

describe("a block that does not say which record it means", () => {
  const shown = (variables: object) => ({ blockType: "field-display", dataSource: from("tickets", {}, { variables }) });
  const edit = {
    blockType: "field-group",
    config: { fields: ["hours", "owner"] },
    actions: [{ id: "save", type: "update-record", targetRef: "tickets" }],
  };
  const card = {
    blockType: "data-html",
    dataSource: from("tickets", {}, { mode: "single" }),
    config: { template: "{{title}}" },
  };

  test.each([
    ["after one bound to the viewer and the URL", [shown({ ...MINE, id: byUrl("id") }), edit, card], "b2"],
    ["before it", [edit, card, shown({ ...MINE, id: byUrl("id") })], "b1"],
    ["after one bound to the viewer alone", [shown(MINE), edit, card], "b2"],
    ["before that", [edit, card, shown(MINE)], "b1"],
  ])("stays within the page's record, %s", async (_, blocks, form) => {
    const { api, page, mine, theirs } = await portal("detail", blocks);
    const save = ({ id }: { id: string }) =>
      page.command(`${form}:save:${id}`, { hours: "9", owner: "other@example.com" }, `?id=${id}`);

    expect((await page.get(`?id=${theirs.id}`)).body).not.toMatch(/Theirs|other@example/);
    expect((await save(theirs)).status).toBe(404);
    expect((await save(mine)).status).toBe(303);
    expect(await dataOf(api, theirs)).toMatchObject({ hours: 2 });
    expect(await dataOf(api, mine)).toMatchObject({ hours: 9, owner: "reader@example.com" });
  });
});

describe("a modal with a data source of its own", () => {
  const modal = {
    blockType: "modal",
    dataSource: from("tickets"),
    config: { content: "About {{title}}" },
    actions: [{ id: "drop", type: "delete-record" }],
  };
  const opener = (blockType: string) => ({
    blockType,
    dataSource: from("tickets", { fields: ["hours"] }, { variables: MINE }),
    actions: [{ type: "open-modal", targetRef: "b2" }],
  });

  test.each(["table", "field-display"])("reaches only the records of the %s that opens it", async (blockType) => {
    const { api, page, mine, theirs } = await portal("dashboard", [opener(blockType), modal]);
    const openFor = ({ id }: { id: string }) => `?modal=b2&row=${id}`;

    expect((await page.get(openFor(mine))).body).toContain("About Mine");
    expect((await page.get(openFor(theirs))).body).not.toContain("Theirs");
    expect((await page.command(`b2:drop:${theirs.id}`, {}, openFor(theirs))).status).toBe(404);
    expect(await dataOf(api, theirs)).toMatchObject({ title: "Theirs" });
  });
});

describe("a field inside an object", () => {
  const SITES = { name: "Sites", properties: [{ name: "place", type: "object" }] };

  test("keeps what was typed beside what the server fills", async () => {
    const api = await quire.workspace();
    await seed(api, SITES);
    const create = { type: "create-record", targetRef: "sites", config: { values: { "place.country": "NO" } } };
    const page = await publish(api, "form", [
      { blockType: "field-group", config: { fields: ["place.city"] }, actions: [create] },
    ]);
    await (await page.get()).press("Create", { "place.city": "Bergen" });
    expect((await api.get("/records/slug/sites")).data[0].data).toEqual({ place: { city: "Bergen", country: "NO" } });
  });

  test("that is bound cannot be changed through its object", async () => {
    const api = await quire.workspace();
    const [site] = await seed(api, SITES, [{ place: { country: "NO" } }]);
    const variables = { id: byUrl("id"), "place.country": { source: "static", value: "NO" } };
    const page = await publish(api, "form", [
      { blockType: "field-group", dataSource: from("sites", {}, { variables }) },
    ]);
    await (await page.get(`?id=${site.id}`)).press("Save", { place: '{"country": "SE"}' });
    expect(await dataOf(api, site)).toEqual({ place: { country: "NO" } });
  });
});

test("a form with both actions creates without an id, and edits with one", async () => {
  const api = await quire.workspace();
  const [old] = await seed(api, TICKETS, [{ title: "Old" }]);
  const actions = [{ type: "create-record", targetRef: "tickets" }, { type: "update-record" }];
  const page = await publish(api, "form", [{ blockType: "field-group", config: { fields: ["title"] }, actions }]);

  const [empty, filled] = [await page.get(), await page.get(`?id=${old.id}`)];
  expect(() => empty.fields("Save")).toThrow("no button");
  expect(() => filled.fields("Create")).toThrow("no button");
  await empty.press("Create", { title: "Added" });
  await filled.press("Save", { title: "Edited" });
  expect((await api.get("/records/slug/tickets")).data.map(({ data }: any) => data.title)).toEqual(["Edited", "Added"]);
});

test("another site cannot send a public form", async () => {
  const api = await quire.workspace();
  await seed(api, TICKETS);
  const page = await publish(api, "form", [{ blockType: "field-group", dataSource: from("tickets") }]);
  expect((await page.with({ Origin: "https://example.com" }).post("", { title: "Foreign" })).status).toBe(403);
  expect((await page.with({ Origin: quire.url }).post("", { title: "Own" })).status).toBe(303);
  expect((await api.get("/records/slug/tickets")).meta.total).toBe(1);
});

test("a reference's title is never a field that is drawn as a secret", async () => {
  const api = await quire.workspace();
  const properties = [
    { name: "key", type: "string", renderAs: "secret" },
    { name: "label", type: "string" },
  ];
  const [door] = await seed(api, { name: "Doors", properties }, [{ key: "hidden-key", label: "Front" }]);
  await seed(api, { name: "Visits", properties: [{ name: "door", type: "reference", target: "doors" }] }, [
    { door: door.id },
  ]);
  const page = await publish(api, "list", [{ blockType: "table", dataSource: from("visits") }]);
  expect((await page.get()).rows).toEqual([["Front"]]);
});
