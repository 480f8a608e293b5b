import { createHmac } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { textOf } from "../../cli/playground/discord/index.ts";
import { Client } from "../pages/support.ts";
import { eventually } from "../support/eventually.ts";
import { scratchFolder } from "../support/quire.ts";
import { type Opened, SNAPSHOTS, type Snapshot, serve, steadyAnswer, unpack } from "./archive.ts";

describe.each(readdirSync(SNAPSHOTS))("what was stored in %s", (name) => {
  const startedAt = Date.now();
  let state: string;
  let opened: Opened;
  let api: Opened["api"];
  let answers: Snapshot["answers"];
  let known: Snapshot["known"];
  const visit = (path: string, token = api.token) => new Client(api.url + path).as({ token }).get();

  beforeAll(async () => {
    state = scratchFolder();
    ({ answers, known } = unpack(join(SNAPSHOTS, name), state));
    opened = await serve(state);
    ({ api } = opened);
  });
  afterAll(async () => {
    await opened?.stop();
    rmSync(state, { recursive: true, force: true });
  });

  test("the API gives all that it gave then", async () => {
    expect(Object.keys(answers).length).toBeGreaterThan(40);
    for (const [path, then] of Object.entries(answers))
      expect(await steadyAnswer(api, path), path).toMatchObject(then as object);
  });

  test("each page draws, and a user's token opens a closed one", async () => {
    const first = async (slug: string) => (await api.get<any>(`/records/slug/${slug}`)).data[0];
    const [order, customer] = [await first("orders"), await first("customers")];
    for (const { slug } of (await api.get<any>("/pages")).data) {
      const { id } = slug === "customer" ? customer : order;
      expect(
        (await visit(`/main/${slug}${/^(customer|order|edit-order)$/.test(slug) ? `?id=${id}` : ""}`)).status,
        slug,
      ).toBe(200);
    }
    expect((await visit(`/main/order?id=${order.id}`)).text).toContain(order.data.orderNumber);
    expect((await visit("/main/new-order", null)).status).toBe(401);
    expect((await visit("/main/new-order", known.userToken)).status).toBe(200);
  });

  test("records can be searched, revealed, reverted and restored, and stay unique", async () => {
    expect((await api.get<any>("/records/slug/lockers?search=STRASSE")).data).toMatchObject([{ id: known.locker }]);
    expect(JSON.stringify(await api.post(`/records/${known.locker}/reveal`, {}))).toContain("sealed 1");
    const reverted = await api.post(`/records/${known.locker}/revert`, { toVersion: 1 });
    expect(reverted).toMatchObject({ version: 3, data: { tags: ["a"] } });
    expect(await api.post(`/records/${known.deleted}/restore`, {})).toMatchObject({ status: "active" });
    expect((await api.send("POST", "/records/slug/lockers", { data: { name: "Gone" } })).status).toBe(409);
    expect(
      (await api.post<any>("/queries/overdue-orders/execute", { variables: { today: "2120-01-01" } })).data.length,
    ).toBeGreaterThan(0);
  });

  test("files have their bytes", async () => {
    expect(await api.get(`/files/${known.file}/content`)).toBe("Private bytes");
    expect((await visit(known.publicFile!, null)).body).toBe("Public bytes");
  });

  test("functions open their secrets, and an old run is run again with its old code", async () => {
    const current = { mark: "new", opens: true };
    expect(await api.post(`/function-triggers/${known.onDemand}/execute`, {})).toMatchObject({ result: current });
    const rerun = await api.post(`/functions/unseal/rerun/${known.oldRun}`, {});
    expect(rerun).toMatchObject({ result: { mark: "old", opens: true } });
    const signature = { "X-Signature": createHmac("sha256", "sealed 4").update("hello").digest("hex") };
    expect((await api.as(null).send("POST", "/endpoints/signed", "hello", signature)).body).toEqual(current);
    expect((await api.get<any>(`/function-runs/${known.largeRun}`)).result).toHaveLength(300_000);
  });

  test("the schedule goes on, and a write fires its trigger", async () => {
    await api.post("/records/slug/orders", { data: { orderNumber: "SO-LATER", total: 1 } });
    for (const fn of ["ticker", "confirm-order"]) {
      await eventually(async () => {
        const [latest] = (await api.get<any>(`/functions/${fn}/executions?status=completed`)).data;
        expect(Date.parse(latest.createdAt)).toBeGreaterThan(startedAt);
      });
    }
  });

  test("a tool's runs show what they showed, and its queued action waits", async () => {
    const { text } = await visit(known.endedTool!);
    for (const part of ["Sample Guest 1", "A line of the log", "Hello, Sample Guest 2."]) expect(text).toContain(part);
    expect((await visit(known.waitingTool!)).text).toMatch(/interrupted/i);
    expect((await visit("/main/tools")).text).toMatch(/queued/i);
  });

  test.each([
    ["unclicked apples", 0],
    ["posted plums", 0],
    ["private pears", 1],
    ["clicked figs", 40],
  ])("every custom id in the message of %s works, on its stored state", async (fruit, count) => {
    const { discord } = opened;
    const member = discord.user("member");
    const sent = await discord.waitForMessage(`${count} ${fruit}.`);
    let latest = await member.click(sent, "By position");
    await latest.waitFor(`${count + 100} ${fruit}.`);
    await member.click(sent, "By method");
    await member.click(sent, "By key");
    latest = await member.submit(await member.click(sent, "By modal"), { "How many": "1000" });
    await latest.waitFor(`${count + 1111} ${fruit}.`);
  });

  test("a hosted page that was open in Discord turns, and a live board shows a new write", async () => {
    const { discord } = opened;
    const sent = discord.message(known.pageMessage!);
    const turned = await discord.user("member").click(sent, /Next/);
    await turned.waitFor((now) => textOf(now).includes("SO-") && textOf(now) !== textOf(sent));
    await api.post("/records/slug/orders", {
      data: { orderNumber: "SO-LIVE", total: 1, placedAt: "2120-01-01T00:00:00Z" },
    });
    await discord.waitFor(() => textOf(discord.message(known.board!)).includes("SO-LIVE"));
  });

  test("nothing failed on the way", () => {
    expect(opened.logs.filter((line) => /error|failed/i.test(line))).toEqual([]);
  });
});
