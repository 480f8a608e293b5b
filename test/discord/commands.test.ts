import { describe, expect, test } from "vitest";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { useQuire } from "../support/quire.ts";
import { answerTypes, DEFER_REPLY, sampleBot, useGates } from "./support.ts";

const quire = useQuire(sampleBot());
const newGate = useGates();
const ann = () => quire.discord.user("ann");
const bob = () => quire.discord.user("bob");
const act = (how: string, text?: string) => ann().command("act", { how, text });

describe.concurrent("options", () => {
  test("those left out are null", async () => {
    const { text } = await ann().command("typed", { count: 0 });
    expect(JSON.parse(text)).toEqual([0, null, null, null, null, null, null, "null", null]);
  });

  test("each type arrives resolved, and a transformer's result takes its value's place", async () => {
    const role = quire.discord.role("Readers");
    const file = { name: "list.csv", data: "a" };
    const given = { count: 2, size: "Small", gift: false, price: 1.5, code: "abc", user: bob(), role, any: role, file };
    const { text } = await ann().command("typed", given);
    expect(JSON.parse(text)).toEqual([
      2,
      "s",
      false,
      1.5,
      ["a", "b", "c"],
      "member",
      "Readers",
      `<@&${role.id}>`,
      "list.csv",
    ]);
  });

  test("a user outside a server is not a member", async () => {
    expect(JSON.parse((await ann().inDm().command("typed", { count: 1, user: bob() })).text)[5]).toBe("bob");
  });

  test.for([
    [{ price: 13, code: "long" }, 'The value of "price" is not valid.\nA code has three letters.'],
    [{ code: "thrown" }, "Thrown code."],
  ] as const)("validators refuse %o in one private reply", async ([given, text]) => {
    expect(await ann().command("typed", { count: 1, ...given })).toMatchObject({ text, isEphemeral: true });
  });
});

describe.concurrent("routing", () => {
  test("folders are subcommands and groups", async () => {
    expect((await ann().command("shelf find", { title: "Atlas" })).text).toBe("find Atlas");
    expect((await ann().command("shelf loans renew", { days: 7 })).text).toBe("loans 7");
  });

  test("autocomplete goes to the option's handler or the command's", async () => {
    const suggest = (option: string, typed: string) =>
      ann().autocomplete("shelf find", option, typed, { room: "hall" });
    expect(await suggest("title", "At")).toEqual([{ name: "title At in HALL", value: "At" }]);
    expect(await suggest("author", "Sample")).toHaveLength(25);
    expect(await suggest("title", "throw")).toEqual([]);
  });

  test("context menus get their target", async () => {
    await (await ann().userMenu("Greet Them", bob())).waitFor("Hello bob");
    expect(bob().inDm().messages()).toMatchObject([{ content: "A private hello" }]);
    expect((await ann().messageMenu("Quote", bob().say("good day"))).text).toBe("bob said good day");
  });

  test("a template modal is filled in, and its handler gets the values", async () => {
    const opened = await act("modal", "$& maps");
    expect(opened.modal!.title).toBe("Note on $& maps");
    expect((await ann().submit(opened, { "About $& maps": "Torn" })).text).toBe("Torn #$& maps false");
  });

  test("middleware can stop each kind of handler", async () => {
    const banned = quire.discord.user("banned");
    expect((await banned.command("act", { how: "say", text: "x" })).text).toBe("Not for you.");
    expect((await banned.userMenu("Greet Them", ann())).text).toBe("No menus.");
    expect(await banned.autocomplete("shelf find", "title")).toEqual([{ name: "Nothing", value: "-" }]);
  });

  test("a listener answers a component that belongs to no page", async () => {
    expect((await ann().click(await act("plain"), "plain")).text).toBe("Plain button pressed");
  });
});

describe.concurrent("answering", () => {
  test("an interaction says who, where and when", async () => {
    const admin = quire.discord.user("admin");
    const facts = JSON.parse((await admin.command("act", { how: "who" })).text);
    const guild = quire.discord.server().id;
    expect(facts).toMatchObject({
      user: `<@${admin.id}>`,
      guild,
      channel: admin.channel.id,
      isAdmin: true,
      inGuild: true,
    });
    expect(Math.abs(facts.createdTimestamp - Date.now())).toBeLessThan(60_000);
    expect(JSON.parse((await act("who")).text)).toMatchObject({ isAdmin: false, roles: 0 });
    expect(JSON.parse((await ann().inDm().command("act", { how: "who" })).text).inGuild).toBe(false);
  });

  test("defer, edit, fetch, delete and follow up", async () => {
    const done = await act("sequence");
    await done.waitFor("deferred=true replied=true");
    expect(done.answers).toMatchObject([{ type: DEFER_REPLY, data: { flags: 64 } }]);
    expect(done.calls.map(({ method }) => method)).toEqual(["PATCH", "GET", "DELETE", "POST"]);
  });

  test.for([
    ["twice", "already been replied to"],
    ["early", "went wrong"],
    ["throw", "went wrong"],
    ["silent", "without an answer"],
  ])("%s ends in “%s”", async ([how, text]) => {
    await (await act(how!)).waitFor(text);
  });

  test("a file may be a URL, but not a path", async () => {
    await (await act("attach", `${quire.url}/_/health`)).waitFor("Attached health");
    await (await act("attach", "./logo.png")).waitFor("went wrong");
  });

  test("a reply can give its message", async () => {
    const recalled = await act("recall");
    await recalled.waitFor(`It is ${recalled.message.id}`);
  });

  test("text mentions nobody unless the author opts in", async () => {
    const text = `@everyone <@${bob().id}>`;
    expect((await act("say", text)).message).toMatchObject({ mentions: [], mention_everyone: false });
    expect((await act("mention", text)).message).toMatchObject({
      mentions: [{ id: bob().id }],
      mention_everyone: false,
    });
  });

  test("a slow command is deferred, and its reply fills the placeholder", async () => {
    const gate = newGate();
    const slow = await act("slow", gate.url);
    expect(answerTypes(slow)).toEqual([DEFER_REPLY]);
    gate.open();
    await slow.waitFor("At last");
    expect(slow.followUps).toEqual([]);
  });

  test("a private reply never goes into a public placeholder", async () => {
    const gate = newGate();
    const slow = await act("slowSecret", gate.url);
    gate.open();
    expect((await slow.waitFor("A secret")).flags & 64).toBe(64);
    await quire.discord.waitFor(() => slow.calls.some(({ method, status }) => method === "DELETE" && status === 204));
  });
});

describe("registration", () => {
  const puts = () => quire.discord.calls.filter(({ method }) => method === "PUT");
  const sync = (body?: object) => quire.api.send("POST", "/_/discord/commands/sync", body);

  test("the list is Discord's JSON, with required options first", async () => {
    const { data } = await quire.api.get("/_/discord/commands");
    const command = (name: string) => data.find((each: any) => each.name === name);
    expect(command("act").options.map(({ name }: any) => name)).toEqual(["how", "text"]);
    expect(command("typed")).toMatchObject({
      default_member_permissions: "2048",
      description_localizations: { fr: expect.any(String) },
    });
    expect(command("typed").options[0]).toMatchObject({ type: 4, min_value: 0 });
    expect(command("shelf")).toMatchObject({
      description: "The library's shelf",
      contexts: [0],
      options: [
        { type: 1, name: "find" },
        { type: 2, name: "loans", options: [{ type: 1, name: "renew" }] },
      ],
    });
    expect([command("Greet Them").type, command("Quote").type]).toEqual([2, 3]);
    expect((await quire.api.as(null).send("GET", "/_/discord/commands")).status).toBe(401);
  });

  test("it does nothing when nothing has changed, unless forced", async () => {
    expect((await sync()).body.changed).toBe(false);
    expect(puts()).toHaveLength(1);
    expect((await sync({ force: true })).body.changed).toBe(true);
    expect(puts()).toHaveLength(2);
  });

  test("one server has a list of its own, and a refusal is not remembered as done", async () => {
    const guildId = quire.discord.server("Annex").id;
    quire.discord.fail({ with: { status: 403, code: 50001 }, method: "PUT" });
    expect(await sync({ guildId })).toMatchObject({ status: 502, body: { message: expect.stringContaining("50001") } });
    expect((await sync({ guildId })).body).toMatchObject({ changed: true, guildId });
    expect((await sync({ guildId })).body.changed).toBe(false);
    expect(puts().at(-1)!.path).toContain(`/guilds/${guildId}/commands`);
  });
});

checkTrafficAgainstSpec(() => quire.discord);
