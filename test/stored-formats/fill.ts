import { inPackage } from "../../cli/paths.ts";
import { loadWorkspaceFiles } from "../../cli/workspace/load.ts";
import { addTrigger, define, execute, handler, runsOf } from "../compute/support.ts";
import { upload } from "../files/upload.ts";
import { Client } from "../pages/support.ts";
import type { Opened } from "./archive.ts";

// Each function stores one of each thing in its area, and gives what the test needs in order to find them again.

async function fillDefinitions({ api }: Opened) {
  await loadWorkspaceFiles({ url: api.url, token: api.token!, workspace: api.slug }, inPackage("app"));
  const { definition } = await api.get<any>("/pages/handbook/versions/1");
  await api.post("/pages/handbook/versions", { definition });
  await api.post("/email-templates", { name: "welcome", subject: "Welcome", text: "Hello {{name}}" });
  await api.put("/sign-up-policy", { open: false, domains: ["example.com"], roles: ["staff"] });
  const form = await new Client(`${api.url}/main/new-order`).as(api).get();
  await form.press("Create order", { orderNumber: "SO-FORM", total: "5" });
  return {};
}

async function fillRecords({ api }: Opened) {
  const file = await upload(api, { name: "private.txt", folder: "/samples" }, "Private bytes");
  const publicFile = await upload(api, { name: "public.txt", isPublic: true }, "Public bytes");
  await api.post("/collections", {
    name: "Lockers",
    properties: [
      { name: "name", type: "string", isUnique: true, pattern: "^\\S+$" },
      { name: "code", type: "string", isSecret: true },
      { name: "tags", type: "array", items: { type: "string" } },
      { name: "size", type: "object" },
      { name: "photo", type: "file" },
    ],
  });
  const data = { name: "Straße", code: "sealed 1", tags: ["a"], size: { width: 2 }, photo: file.id };
  const body = { data, metadata: { by: "sample" }, expiresAt: "2120-01-01T00:00:00Z" };
  const { body: locker } = await api.send<any>("POST", "/records/slug/lockers", body, { "Idempotency-Key": "one" });
  await api.patch(`/records/${locker.id}`, { data: { tags: ["a", "b"] } });
  const deleted = await api.post<any>("/records/slug/lockers", { data: { name: "Gone" } });
  await api.delete(`/records/${deleted.id}`);
  return {
    locker: locker.id,
    deleted: deleted.id,
    file: file.id,
    publicFile: new URL(publicFile.url, api.url).pathname,
  };
}

async function fillPeople({ api }: Opened) {
  const user = await api.post<any>("/users", { email: "keeper@example.com", roles: ["staff"] });
  await api.post(`/users/${user.id}/sign-in-link`);
  await api.post("/notifications/sms", { to: "+15555550100", message: "A sample" });
  return { userToken: (await api.post<any>(`/users/${user.id}/tokens`)).token };
}

async function fillCompute({ api, discord }: Opened) {
  const code = (mark: string) =>
    handler(
      `return { mark: "${mark}", opens: context.environment.KEY === "sealed 2" && triggerParams.key === "sealed 3" }`,
    );
  const fn = await define(api, code("old"), { name: "unseal", environment: { KEY: "sealed 2" } });
  const params = { key: { value: "sealed 3", encrypt: true } };
  const onDemand = await addTrigger(api, fn, "on-demand", { params });
  const oldRun = await api.post<any>(`/function-triggers/${onDemand.id}/execute`, {});
  await api.patch(`/functions/${fn.id}`, { code: code("new") });
  await addTrigger(api, fn, "endpoint", { path: "signed", params, signature: { secret: "sealed 4" } });
  await addTrigger(api, fn, "http-trigger", { path: "hook" });

  const large = await execute(api, await define(api, handler(`return "x".repeat(300_000)`)));
  const ticker = await define(api, handler(""), { name: "ticker" });
  await addTrigger(api, ticker, "scheduled", { interval: 2 });
  await discord.waitFor(async () => (await runsOf(api, ticker)).length);
  return { onDemand: onDemand.id, oldRun: oldRun.executionId, largeRun: large.executionId };
}

async function fillTools({ api }: Opened) {
  async function start() {
    const { headers } = await new Client(`${api.url}/main/tools/greet`).as(api).post("", {});
    return new URL(headers.get("Location")!, api.url).pathname;
  }
  const [endedTool, waitingTool] = [await start(), await start()];
  const screen = await new Client(api.url + endedTool).as(api).get();
  const input = screen.all("input").find(({ properties }) => properties.type === "text")!;
  await screen.press("Continue", { [String(input.properties.name)]: "Sample Guest 2" });
  await api.post("/tools/queue", { route: "greet", params: { since: "Monday" } });
  return { endedTool, waitingTool };
}

async function fillDiscord({ discord }: Opened) {
  const member = discord.user("member");
  const basket = (fruit: string) => member.command("basket", { fruit });
  await basket("unclicked apples");
  await (await basket("posted plums")).waitFor("Sent.");
  const [clicked, secret] = [await basket("clicked figs"), await basket("private pears")];
  await member.click(secret, "By method");
  // Enough for the ids of clicks to spill out of the page's own row.
  for (let count = 0; count < 40; count++) await member.click(clicked, "By method");
  await clicked.waitFor("40 clicked figs.");
  return {};
}

async function fillViews({ api, discord }: Opened) {
  const page = await (await discord.user("member").command("page", { name: "orders" })).waitFor("SO-");
  const board = await api.post<any>("/boards", { page: "orders", channelId: page.channel_id });
  return { pageMessage: page.id, board: board.id };
}

export async function fill(opened: Opened): Promise<Record<string, string>> {
  const known = {};
  for (const area of [fillDefinitions, fillRecords, fillPeople, fillCompute, fillTools, fillDiscord, fillViews]) {
    Object.assign(known, await area(opened));
  }
  return known;
}
