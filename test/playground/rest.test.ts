import { describe, expect, test } from "vitest";
import { textOf } from "../../cli/playground/discord/index.ts";
import { specTest, trafficProblems } from "../support/discord-spec.ts";
import { formWith, useBot, V2 } from "./bot.ts";
import { CLASSIC, COMMANDS, FILES, LAYOUT, MODAL, SELECT_MODAL } from "./samples.ts";

const bot = useBot();
const HI = { content: "Hi" };
const edit = ({ id, channel_id }: any, body: unknown) =>
  bot.rest("PATCH", `/channels/${channel_id}/messages/${id}`, body);

describe("messages", () => {
  test("an edit keeps the files that it lists, and all of them if it has no list", async () => {
    const { body: message } = await bot.post(formWith(CLASSIC, FILES));
    expect(message.embeds[0].thumbnail.url).toBe(message.attachments[0].url);
    const names = async (body: unknown) =>
      (await edit(message, body)).body.attachments.map((file: any) => file.filename);
    expect(await names(HI)).toEqual(["chart.png", "report.csv"]);
    const attachments = [{ id: message.attachments[1].id }, { id: 0, filename: "renamed.txt" }];
    expect(await names(formWith({ attachments }, { "new.txt": "x" }))).toEqual(["report.csv", "renamed.txt"]);
    expect(await names({ attachments: [] })).toEqual([]);
  });

  test("Components V2 can be turned on by an edit that clears the rest, and never off", async () => {
    const { body: message } = await bot.post(HI);
    const layout = { flags: V2, components: [{ type: 10, content: "New" }] };
    expect((await edit(message, layout)).status).toBe(400);
    expect((await edit(message, { ...layout, content: null })).body.flags).toBe(V2);
    expect((await edit(message, { flags: 0, components: [], ...HI })).status).toBe(400);
  });

  test("mentions follow allowed_mentions, and an edit without it parses them afresh", async () => {
    const content = `<@${bot.discord.user("guest").id}> <@&200000000000000002> @everyone`;
    const notified = (message: any) => [
      message.mentions.length,
      message.mention_roles.length,
      message.mention_everyone,
    ];
    const { body: quiet } = await bot.post({ content, allowed_mentions: { parse: [] } });
    expect(notified(quiet)).toEqual([0, 0, false]);
    expect(notified((await edit(quiet, { content })).body)).toEqual([1, 1, true]);
    bot.answers(4, { content });
    expect(notified((await bot.discord.user("member").command("go")).message)).toEqual([1, 0, false]);
  });

  test("an enforced nonce sends once", async () => {
    const send = () => bot.post({ ...HI, nonce: "once", enforce_nonce: true });
    expect((await send()).body.id).toBe((await send()).body.id);
  });

  test("a forum takes posts, whose first message has the thread's id", async () => {
    const forum = bot.discord.channel("forum");
    expect((await bot.post(HI, forum)).body.code).toBe(50008);
    const { body: thread } = await bot.rest("POST", `/channels/${forum.id}/threads`, { name: "Topic", message: HI });
    expect(thread).toMatchObject({ type: 11, parent_id: forum.id, message: { id: thread.id } });
    expect(bot.discord.messages(thread).map(textOf)).toEqual(["Hi"]);
  });

  test("a DM reaches its user, unless they refuse them", async () => {
    const user = bot.discord.user("sample");
    const { body: dm } = await bot.rest("POST", "/users/@me/channels", { recipient_id: user.id });
    await bot.post(HI, dm);
    expect(user.inDm().messages().map(textOf)).toEqual(["Hi"]);
    bot.discord.user("sample", { refusesDms: true });
    expect((await bot.post(HI, dm)).body.code).toBe(50007);
  });

  test.each([
    ["hidden", 50001],
    ["read-only", 50013],
    ["archived", 50083],
    ["locked", 160005],
  ] as const)("a %s channel gives %i", async (state, code) => {
    expect((await bot.post(HI, bot.discord.channel("closed", { state }))).body.code).toBe(code);
  });
});

test("a call needs the bot's token and a bot's User-Agent", async () => {
  const me = (headers: Record<string, string>) => bot.rest("GET", "/users/@me", undefined, { headers });
  expect((await me({})).body).toMatchObject({ id: bot.applicationId, bot: true });
  expect((await me({ Authorization: "Bot wrong" })).status).toBe(401);
  expect((await me({ "User-Agent": "node" })).body.code).toBe(40333);
  expect((await bot.post(HI, { id: "1" })).body.code).toBe(10003);
});

test("a command keeps its id when all are replaced", async () => {
  const [before] = await bot.discord.commands();
  expect((await bot.register(...COMMANDS)).body[0].id).toBe(before.id);
});

test("a new endpoint must answer a ping and refuse a forgery", async () => {
  const set = (url: string) => bot.rest("PATCH", "/applications/@me", { interactions_endpoint_url: url });
  expect((await set(`${bot.url}/new`)).body.interactions_endpoint_url).toBe(`${bot.url}/new`);
  expect((await set(`${bot.discord.settings.DISCORD_API_URL}/nothing`)).body.code).toBe(50035);
  expect(bot.discord.endpoint).toBe(`${bot.url}/new`);
});

test("a channel's sixth message in a row is rate limited, and another channel is not", async () => {
  const answers = await Promise.all(Array.from({ length: 6 }, () => bot.post(HI)));
  expect(
    answers
      .map(({ headers }) => headers.get("X-RateLimit-Remaining"))
      .sort()
      .join(""),
  ).toBe("001234");
  const [refused, ...others] = answers.filter(({ status }) => status === 429);
  expect([refused.body.global, refused.headers.get("X-RateLimit-Scope"), others]).toEqual([false, "user", []]);
  expect(refused.body.retry_after).toBeGreaterThan(0);
  expect((await bot.post(HI, bot.discord.channel("updates"))).status).toBe(200);
  bot.discord.rules.rateLimits = false;
  expect((await bot.post(HI)).status).toBe(200);
});

describe("faults", () => {
  test.each([
    ["rate-limit", 429, expect.objectContaining({ retry_after: 0.1 }), 0],
    ["blocked", 429, "error code: 1015", 0],
    ["server-error", 500, expect.objectContaining({ code: 0 }), 0],
    ["bad-gateway", 502, expect.stringContaining("<h1>"), 0],
    ["lost-answer", 500, expect.objectContaining({ code: 0 }), 1],
    [{ status: 404, code: 10015 }, 404, { code: 10015, message: "Unknown Webhook" }, 0],
    [{ status: 429, code: 30046 }, 429, expect.objectContaining({ code: 30046 }), 0],
  ] as const)("%j", async (kind, status, body, messages) => {
    bot.discord.fail({ with: kind });
    expect(await bot.post(HI)).toMatchObject({ status, body });
    expect(bot.discord.messages()).toHaveLength(messages);
    expect((await bot.post(HI)).status).toBe(200);
  });

  test("silence holds a call until its caller gives up", async () => {
    bot.discord.fail({ with: "silence" });
    const patience = new AbortController();
    const call = bot.rest("POST", `/channels/${bot.discord.channel().id}/messages`, HI, { signal: patience.signal });
    const logged = await bot.discord.waitFor(() => bot.discord.calls.find(({ isFault }) => isFault));
    await bot.post({ content: "Other" });
    patience.abort();
    await expect(call).rejects.toThrow("aborted");
    expect([logged.status, bot.discord.messages().map(textOf)]).toEqual([null, ["Other"]]);
  });

  test("only matching calls use up a fault", async () => {
    bot.discord.fail({
      with: "server-error",
      method: "post",
      path: /messages$/,
      times: 2,
      when: ({ body }: any) => body.content === "Hi",
    });
    const statuses = [];
    for (const content of ["Hi", "Other", "Hi", "Hi"]) statuses.push((await bot.post({ content })).status);
    expect(statuses).toEqual([500, 200, 500, 200]);
  });
});

test("OAuth2: a code is good once, and its token opens its scopes only", async () => {
  const { DISCORD_API_URL: api, DISCORD_CLIENT_SECRET: client_secret } = bot.discord.settings;
  const client = { client_id: bot.applicationId, redirect_uri: `${bot.url}/back` };
  async function codeFor(scope: string) {
    const url = `${api}/oauth2/authorize?${new URLSearchParams({ ...client, response_type: "code", scope, state: "s" })}`;
    const link = /href="([^"]+)">Sample Member/.exec(await (await fetch(url)).text())![1].replaceAll("&amp;", "&");
    const back = new URL((await fetch(link, { redirect: "manual" })).headers.get("Location")!).searchParams;
    expect(back.get("state")).toBe("s");
    return back.get("code")!;
  }
  async function exchange(code: string, more = {}): Promise<any> {
    const body = new URLSearchParams({ ...client, client_secret, grant_type: "authorization_code", code, ...more });
    return (await fetch(`${api}/oauth2/token`, { method: "POST", body })).json();
  }
  const get = (path: string, { access_token }: any) =>
    bot.rest("GET", path, undefined, { headers: { Authorization: `Bearer ${access_token}` } });
  const memberIn = (name?: string) => `/users/@me/guilds/${bot.discord.server(name).id}/member`;

  const code = await codeFor("identify guilds.members.read");
  expect(await exchange(code, { client_secret: "wrong" })).toEqual({ error: "invalid_client" });
  const token = await exchange(code);
  expect(await exchange(code)).toEqual({ error: "invalid_grant" });
  expect((await get("/users/@me", token)).body.username).toBe("member");
  expect((await get(memberIn(), token)).body.roles).toEqual([bot.discord.role("Staff").id]);
  expect((await get(memberIn("Other Server"), token)).status).toBe(404);
  expect((await get(memberIn(), await exchange(await codeFor("identify")))).status).toBe(401);
});

specTest("what the stand-in sends fits Discord's OpenAPI description", async () => {
  const { discord, applicationId } = bot;
  const [member, server, channel] = [discord.user("member"), discord.server(), discord.channel()];
  discord.rules.rateLimits = false;
  await bot.register(...COMMANDS);
  const { body: classic } = await bot.post(formWith(CLASSIC, FILES));
  await bot.post(formWith(LAYOUT, FILES));
  await member.select(classic, ["guest", "Staff"], "Who");
  await member.messageMenu("Quote it", member.say("Hello"));
  await member
    .inDm()
    .command("order add", { item: "Tea", count: 1, for: "guest", photo: { name: "a.txt", data: "a" } });
  for (const [modal, values] of [
    [MODAL, { Notes: "n", Speed: "Fast" }],
    [SELECT_MODAL, { Owner: "guest" }],
  ] as const) {
    bot.answers(9, modal);
    const opened = await member.click(classic, "Ship");
    bot.answers(4, HI);
    await member.submit(opened, values);
  }
  bot.answer = async ({ id, token }) =>
    void (await bot.rest("POST", `/interactions/${id}/${token}/callback?with_response=true`, { type: 4, data: HI }));
  const reply = await member.command("go");
  await bot.webhook("POST", reply, "", HI);
  await bot.webhook("PATCH", reply, "/messages/@original", HI);
  await bot.webhook("DELETE", reply, "/messages/@original");

  const { body: thread } = await bot.rest("POST", `/channels/${discord.channel("forum").id}/threads`, {
    name: "Topic",
    message: HI,
  });
  await bot.rest("POST", "/users/@me/channels", { recipient_id: member.id });
  await bot.rest("PUT", `/guilds/${server.id}/members/${member.id}/roles/${discord.role("Admin").id}`);
  const ofServer = ["", "/roles", "/channels", `/members/${member.id}`].map((path) => `/guilds/${server.id}${path}`);
  const ofChannels = [channel.id, thread.id, `${channel.id}/messages`].map((path) => `/channels/${path}`);
  const ofApplication = [
    "/users/@me",
    `/users/${member.id}`,
    "/applications/@me",
    `/applications/${applicationId}/commands`,
  ];
  for (const path of [...ofServer, ...ofChannels, ...ofApplication]) await bot.rest("GET", path);
  expect(discord.calls.flatMap(({ problem }) => problem ?? [])).toEqual([]);

  await bot.post({ embeds: [{ title: 1 }] });
  expect(trafficProblems(discord)).toEqual([]);
});
