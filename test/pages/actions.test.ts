import { describe, expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { type Api, useQuire } from "../support/quire.ts";
import { draft, from, publish, seed, TICKETS } from "./support.ts";

const quire = useQuire();

async function tickets() {
  const api = await quire.workspace();
  const [inside, outside] = await seed(api, TICKETS, [
    { title: "In *reach*", owner: "us" },
    { title: "Out of reach", owner: "them" },
  ]);
  return { api, inside, outside };
}

const OURS = from("tickets", { fields: ["title"], filter: { owner: "us" } });
const table = (...actions: object[]) => ({ blockType: "table", dataSource: OURS, actions });
const dataOf = async (api: Api, { id }: { id: string }) => (await api.send("GET", `/records/${id}`)).body.data;

test("a row's actions change and delete its record, and no other", async () => {
  const { api, inside, outside } = await tickets();
  const [stranger] = await seed(api, { ...TICKETS, name: "Others" }, [{ title: "Elsewhere", owner: "us" }]);
  const page = await publish(api, "list", [
    table(
      { id: "finish", type: "update-record", label: "Finish", config: { values: { stage: "done" } } },
      { id: "drop", type: "delete-record" },
    ),
  ]);
  for (const command of [
    `b1:finish:${outside.id}`,
    `b1:drop:${outside.id}`,
    `b1:drop:${stranger.id}`,
    "b1:drop",
    `b1:other:${inside.id}`,
    "%zz",
    "constructor:x",
  ]) {
    expect([command, (await page.command(command)).status]).toEqual([command, 404]);
  }
  expect([await dataOf(api, outside), await dataOf(api, stranger)]).toEqual([outside.data, stranger.data]);

  await page.command(`b1:finish:${inside.id}`, { title: "Forged" });
  expect(await dataOf(api, inside)).toEqual({ ...inside.data, stage: "done" });
  expect((await page.get()).body).toContain("Delete this record?");
  await page.command(`b1:drop:${inside.id}`);
  expect((await page.get()).rows).toEqual([]);
});

test("an action with required roles is neither offered to others nor run for them", async () => {
  const { api, inside } = await tickets();
  const page = await publish(api, "list", [
    table({ id: "drop", type: "delete-record", label: "Discard", config: { requiredRoles: ["boss"] } }),
  ]);
  const [user, boss] = [await addUser(api), await addUser(api, { roles: ["boss"] })];
  expect((await page.as(user).get()).body).not.toContain("Discard");
  expect((await page.as(boss).get()).body).toContain("Discard");
  const statuses = [];
  for (const viewer of [{ token: null }, user, boss])
    statuses.push((await page.as(viewer).command(`b1:drop:${inside.id}`)).status);
  expect(statuses).toEqual([401, 403, 303]);
});

describe("a modal", () => {
  const modal = {
    blockType: "modal",
    title: "Sure?",
    config: { content: "Really drop **{{title}}** of {{owner}}{{pin}}?" },
    actions: [
      { type: "close-modal", label: "Keep" },
      { id: "yes", type: "delete-record", label: "Drop", config: { confirm: false } },
    ],
  };

  test("opens for a row within its opener's reach, and closes on cancel or confirm", async () => {
    const { api, inside, outside } = await tickets();
    const page = await publish(api, "list", [table({ type: "open-modal", targetRef: "b2" }), modal]);
    const path = new URL(page.url).pathname;
    const closed = await page.get();
    expect(closed.text).not.toContain("Really");
    expect(closed.link("In *reach*")).toBe(`${path}?modal=b2&row=${inside.id}`);

    const outsideQuery = `?modal=b2&row=${outside.id}`;
    expect((await page.get(outsideQuery)).text).not.toContain("Really");
    expect((await page.command(`b2:yes:${outside.id}`, {}, outsideQuery)).status).toBe(404);

    const open = await page.get(`?modal=b2&row=${inside.id}`);
    expect(open.text).toContain("Really drop In *reach* of us?");
    expect(open.link("Keep")).toBe(path);
    expect((await open.press("Drop")).headers.get("Location")).toBe(path);
    expect(await dataOf(api, inside)).toBeUndefined();
  });

  test("is closed to those who may not open it", async () => {
    const { api, inside } = await tickets();
    const page = await publish(api, "list", [
      table({ type: "open-modal", targetRef: "b2", config: { requiredRoles: ["boss"] } }),
      modal,
    ]);
    const query = `?modal=b2&row=${inside.id}`;
    expect((await page.get(query)).text).not.toContain("Really");
    expect((await page.command(`b2:yes:${inside.id}`, {}, query)).status).toBe(404);
  });
});

test("a board saves a move, and refuses one that is stale, out of reach or to no column", async () => {
  const { api, inside, outside } = await tickets();
  const board = { blockType: "kanban", dataSource: OURS, config: { groupByField: "stage" } };
  const page = await publish(api, "dashboard", [board, { ...board, config: { ...board.config, readOnly: true } }]);
  const screen = await page.get();
  expect((await screen.press("Move to doing", { to: "nowhere" })).status).toBe(400);
  expect((await page.command(`b1::${outside.id}:open`, { to: "done" })).status).toBe(404);
  expect((await page.command(`b2::${inside.id}:open`, { to: "done" })).status).toBe(404);
  expect((await screen.press("Move to doing")).status).toBe(303);
  expect((await screen.press("Move to done")).status).toBe(409);
  expect(await dataOf(api, inside)).toMatchObject({ stage: "doing" });
});

describe("triggers", () => {
  async function addTrigger(api: Api, body: string) {
    const { id } = await api.post("/functions", { name: "sample", code: `async function run() { ${body} }` });
    await api.post("/function-triggers", {
      name: "sample",
      functionId: id,
      executionType: "on-demand",
      triggerMetadata: {},
    });
    return async () => (await api.get(`/functions/${id}/executions`)).data;
  }

  test("run with a row, a form's values or fixed params, at once or from the queue", async () => {
    const { api, inside } = await tickets();
    const runs = await addTrigger(api, "return executionParams;");
    const page = await publish(api, "dashboard", [
      table({
        id: "run",
        type: "invoke-trigger",
        targetRef: "sample",
        paramConfig: { source: "row", selectedFields: ["owner"] },
      }),
      {
        blockType: "field-group",
        config: { fields: [{ name: "copies", type: "number" }] },
        actions: [{ type: "invoke-trigger", label: "Print", targetRef: "sample" }],
      },
      {
        blockType: "actions",
        actions: [
          { type: "enqueue-job", label: "Later", targetRef: "sample", config: { params: { kind: "nightly" } } },
        ],
      },
    ]);
    await page.command(`b1:run:${inside.id}`, { owner: "forged" });
    await (await page.get()).press("Print", { copies: "3", extra: "forged" });
    await (await page.get()).press("Later");
    await expect
      .poll(async () => (await runs()).map((run: any) => run.result), { timeout: 20_000 })
      .toEqual([{ kind: "nightly" }, { copies: 3 }, { owner: "us", recordId: inside.id }]);
  });

  test("a failure is shown, and its cause only to admins", async () => {
    const { api } = await tickets();
    await addTrigger(api, 'throw new Error("inner detail");');
    const page = await publish(api, "dashboard", [
      { blockType: "actions", actions: [{ id: "go", type: "invoke-trigger", targetRef: "sample" }] },
    ]);
    const { status, body } = await page.command("b1:go");
    expect([status, body.includes("That did not work"), body.includes("inner detail")]).toEqual([400, true, false]);
    expect((await page.as(api).command("b1:go")).body).toContain("inner detail");

    const { slug } = await draft(api, "list", [
      { blockType: "actions", actions: [{ type: "enqueue-job", targetRef: "smaple" }] },
    ]);
    expect((await api.post(`/pages/${slug}/validate`)).errors).toEqual([
      {
        field: "sections[0].blocks[0].actions[0].targetRef",
        message: expect.stringContaining('Did you mean "sample"?'),
      },
    ]);
  });
});

test("every route of a page admits exactly those whom its policy does", async () => {
  const { api, inside } = await tickets();
  await seed(api, { name: "Notes", properties: [{ name: "ticket", type: "reference", target: "tickets" }] });
  const page = await publish(api, "list", [
    table({ id: "touch", type: "update-record", config: { values: { hours: 1 } } }),
    { blockType: "field-group", dataSource: from("notes") },
  ]);
  const viewers = {
    visitor: { token: null },
    outsider: await addUser(await quire.workspace(), { roles: ["boss"] }),
    user: await addUser(api),
    boss: await addUser(api, { roles: ["boss"] }),
    admin: api,
  };
  const expected = {
    public: { visitor: 200, outsider: 401, user: 200, boss: 200, admin: 200 },
    authenticated: { visitor: 401, outsider: 401, user: 200, boss: 200, admin: 200 },
    "role-gated": { visitor: 401, outsider: 401, user: 403, boss: 200, admin: 200 },
  };

  for (const [accessMode, statuses] of Object.entries(expected)) {
    await api.put(`/pages/${page.slug}/access-policy`, { accessMode, requiredRoles: ["boss", "deputy"] });
    for (const [name, status] of Object.entries(statuses)) {
      const client = page.as(viewers[name as keyof typeof viewers]);
      const reads = await Promise.all([
        client.get(),
        client.with({ "Quire-Partial": "1" }).get(),
        client.get("?_download=b1:csv"),
        client.get("?_lookup=b2:ticket"),
      ]);
      const writes = [await client.command(`b1:touch:${inside.id}`), await client.command("b2:create-record-1")];
      const label = `${name} on a ${accessMode} page`;
      expect(
        reads.map((read) => [read.status, read.body.includes("In *reach*")]),
        label,
      ).toEqual(Array(4).fill([status, status === 200]));
      expect(
        writes.map((write) => write.status),
        label,
      ).toEqual(Array(2).fill(status === 200 ? 303 : status));
      for (const read of reads) expect(read.headers.get("Cache-Control")).toContain("no-store");
    }
  }
  expect((await page.with({ Accept: "text/html" }).get()).headers.get("Location")).toContain("/_/sign-in");
});
