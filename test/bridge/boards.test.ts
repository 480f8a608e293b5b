import { describe, expect, test } from "vitest";
import { textOf } from "../../cli/playground/discord/index.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { usageOf, useQuire } from "../support/quire.ts";
import { blockOn, collection, isPrivate, publish } from "./support.ts";

const quire = useQuire();
const PATIENCE = { timeout: 30_000 };

async function pageOf(slug: string, more = {}) {
  await collection(quire.api, slug, [{ name: "title", type: "string" }], [{ title: "First entry" }]);
  await publish(quire.api, slug, "list", [blockOn(slug, "data-table")], more);
}

async function boardOf(slug: string) {
  await pageOf(slug);
  const { id } = await quire.api.post("/boards", { page: slug, channelId: quire.discord.channel(slug).id });
  const text = () => textOf(quire.discord.message(id)!);
  return {
    id,
    text,
    add: (title: string) => quire.api.post(`/records/slug/${slug}`, { data: { title } }),
    shows: (wanted: string) => quire.discord.waitFor(() => text().includes(wanted)),
    edits: () => quire.discord.calls.filter(({ method, path }) => method === "PATCH" && path.endsWith(id)),
    isListed: async () => (await quire.api.get("/boards")).data.some((board: any) => board.id === id),
  };
}

test("a write pays for a board only if the board shows it", async () => {
  await pageOf("quiet");
  const cost = async () => {
    const write = () => quire.api.send("POST", "/records/slug/quiet", { data: {} }, { "Quire-Meter": "1" });
    await write();
    return usageOf(await write());
  };
  const before = await cost();
  expect(before.objects).toBe(0);
  await boardOf("other");
  expect(await cost()).toEqual(before);
});

describe.concurrent("a board", () => {
  test("merges a burst of writes, and sits out a rate limit", async ({ expect }) => {
    const board = await boardOf("burst");
    quire.discord.fail({ with: "rate-limit", method: "PATCH", path: new RegExp(board.id), retryAfter: 0.5 });
    await Promise.all(Array.from({ length: 15 }, (_, n) => board.add(`Entry ${n}`)));
    await board.add("Last entry");
    await board.shows("Last entry");
    expect(board.edits()[0].status).toBe(429);
    expect(board.edits().length).toBeLessThan(8);
  });

  test("stays as it is when clicked: the click gets a private copy", async ({ expect }) => {
    const board = await boardOf("still");
    const before = board.text();
    const ann = quire.discord.user("ann").in(quire.discord.channel("still"));
    const picked = await ann.select(quire.discord.message(board.id)!, ["First entry"], "Open…");
    expect(isPrivate(await picked.waitFor("Title\nFirst entry"))).toBe(true);
    expect(board.text()).toBe(before);
  });

  test.for([
    ["closed", "PUT", "/pages/closed/access-policy", { accessMode: "authenticated" }],
    ["unpublished", "POST", "/pages/unpublished/unpublish", {}],
    ["deleted", "DELETE", "/pages/deleted", undefined],
    ["withheld", "PATCH", "/pages/withheld", { discord: false }],
  ] as const)("stops showing data when its page is %s", async ([slug, method, path, body], { expect }) => {
    const board = await boardOf(slug);
    await quire.api.send(method, path, body);
    await board.shows("No longer available");
    expect([board.text().includes("entry"), quire.discord.message(board.id)!.components]).toEqual([false, []]);
    await expect.poll(board.isListed, PATIENCE).toBe(false);
  });

  test("is forgotten when its message is deleted", async ({ expect }) => {
    const board = await boardOf("gone");
    quire.discord.deleteMessage(quire.discord.message(board.id)!);
    await expect.poll(() => board.add("More").then(board.isListed), { ...PATIENCE, interval: 1000 }).toBe(false);
    expect(board.edits().map(({ status }) => status)).toEqual([404]);
  });

  test("is posted by a function, and stopped through the API", async ({ expect }) => {
    await pageOf("posted");
    const code = "exports.handler = (event) => api.notifications.board(event.data);";
    await quire.api.post("/functions", { name: "post", code });
    const data = { page: "posted", channelId: quire.discord.channel("posted").id };
    const { result } = await quire.api.post("/functions/post/execute", { data });
    expect(textOf(quire.discord.message(result.id)!)).toContain("First entry");
    await quire.api.delete(`/boards/${result.id}`);
    await quire.discord.waitFor(() => textOf(quire.discord.message(result.id)!).includes("has been stopped"));
  });

  test("is checked, and not posted, in a dry run", async ({ expect }) => {
    await pageOf("tried");
    await quire.api.post("/functions", {
      name: "try",
      code: "exports.handler = (e) => api.notifications.board(e.data);",
    });
    const channelId = quire.discord.channel("tried").id;
    const run = (page: string) => quire.api.post("/functions/try/test", { data: { page, channelId } });
    expect(await run("tried")).toMatchObject({ status: "completed", effects: [expect.anything()] });
    expect((await run("missing")).status).toBe("failure");
    expect(quire.discord.calls.filter(({ path }) => path.includes(channelId))).toEqual([]);
  });

  test("is refused for a closed page, a closed channel, another workspace and a stranger", async ({ expect }) => {
    await Promise.all([pageOf("secret", { accessPolicy: { accessMode: "authenticated" } }), pageOf("fine")]);
    const channelId = quire.discord.channel("notices", { state: "read-only" }).id;
    const post = async (page: string, api = quire.api) =>
      (await api.send("POST", "/boards", { page, channelId })).status;
    expect([await post("secret"), await post("fine"), await post("fine", await quire.workspace())]).toEqual([
      400, 502, 403,
    ]);
    await (await quire.discord.user("bob").command("board", { name: "fine" })).waitFor("sign in");
  });
});

test("a write just before a restart still reaches the board", async () => {
  const board = await boardOf("durable");
  await board.add("Written last");
  await quire.start();
  await board.shows("Written last");
  expect(board.text()).toContain("First entry");
});

test("publishing registers a page's command, and a clash is reported", async () => {
  const names = async () => (await quire.discord.commands()).map(({ name }: any) => name);
  await quire.api.post("/_/discord/commands/sync", {});
  await pageOf("rota", { discord: { command: "rota" } });
  await expect.poll(names, PATIENCE).toEqual(["page", "tool", "board", "rota"]);
  await (await quire.discord.user("ann").command("rota")).waitFor("First entry");

  await pageOf("rival", { discord: { command: "rota" } });
  const { warnings } = await quire.api.post("/_/discord/commands/sync", {});
  expect(warnings).toEqual(['/rota ("rival") is not registered: another command has that name.']);
  for (const slug of ["rival", "rota"]) await quire.api.post(`/pages/${slug}/unpublish`);
  await expect.poll(names, PATIENCE).toEqual(["page", "tool", "board"]);
});

test("a registration that Discord refuses does not block the next one", async () => {
  const names = async () => (await quire.discord.commands()).map(({ name }: any) => name);
  const refusals = () => quire.discord.calls.filter(({ method, status }) => method === "PUT" && status >= 400);
  quire.discord.fail({ with: { status: 403, code: 50001 }, method: "PUT" });
  await pageOf("early", { discord: { command: "early" } });
  await expect.poll(refusals, PATIENCE).toHaveLength(1);
  await pageOf("late", { discord: { command: "late" } });
  await expect.poll(names, PATIENCE).toEqual(["page", "tool", "board", "early", "late"]);
});

checkTrafficAgainstSpec(() => quire.discord);
