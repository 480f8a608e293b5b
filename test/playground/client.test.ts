import { beforeEach, describe, expect, test } from "vitest";
import { formWith, useBot } from "./bot.ts";
import { CLASSIC, COMMANDS, FILES, LAYOUT, MODAL, SELECT_MODAL } from "./samples.ts";

const bot = useBot();
beforeEach(() => bot.register(...COMMANDS));

const member = () => bot.discord.user("member");
const sent = () => bot.received.at(-1);

describe("commands", () => {
  test("options are typed, nested below their subcommand, and resolved", async () => {
    const guest = bot.discord.user("guest");
    const photo = { name: "a.txt", data: "hello" };
    await member().command("/order add", {
      item: "Tea",
      count: "0",
      size: "Small one",
      gift: false,
      for: guest,
      in: "updates",
      team: "Staff",
      photo,
    });

    const { options, resolved } = sent().data;
    expect(options).toMatchObject([{ type: 1, name: "add" }]);
    const values = Object.fromEntries(options[0].options.map(({ name, value }: any) => [name, value]));
    expect(values).toMatchObject({ item: "Tea", count: 0, size: "s", gift: false, for: guest.id });
    expect(resolved.users[guest.id].username).toBe("guest");
    expect(resolved.members[guest.id]).not.toHaveProperty("user");
    expect([resolved.channels[values.in].name, resolved.roles[values.team].name]).toEqual(["updates", "Staff"]);
    expect(await (await fetch(resolved.attachments[values.photo].url)).text()).toBe("hello");

    await member().command("order notes clear");
    expect(sent().data.options).toEqual([
      { type: 2, name: "notes", options: [{ type: 1, name: "clear", options: [] }] },
    ]);
  });

  test.each([
    [{ count: undefined }, 'needs its option "count"'],
    [{ count: 1.5 }, '"count" must be a whole number'],
    [{ count: -1 }, "at least 0"],
    [{ size: "huge" }, "one of Small one"],
    [{ gift: "maybe" }, "true or false"],
    [{ in: "forum" }, 'no channel "forum"'],
    [{ constructor: 1 }, 'has no option "constructor"'],
  ])("the client does not send %j", async (options, reason) => {
    await expect(member().command("order add", { item: "Tea", count: 1, ...options })).rejects.toThrow(reason);
    expect(bot.received).toEqual([]);
  });

  test("permissions, contexts and a server's own commands decide who is offered what", async () => {
    const admin = bot.discord.user("admin");
    await admin.command("purge");
    await expect(member().command("purge")).rejects.toThrow('No command "purge"');
    await expect(admin.inDm().command("purge")).rejects.toThrow('No command "purge"');

    const other = bot.discord.server("Other Server");
    await bot.rest("POST", `/applications/${bot.applicationId}/guilds/${other.id}/commands`, {
      name: "local",
      description: "d",
    });
    await bot.discord.user("guest", { server: other }).command("local");
    await expect(admin.command("local")).rejects.toThrow('No command "local"');
  });

  test("autocomplete marks the focused option, and its results must be of that option's type", async () => {
    bot.answers(8, { choices: [{ name: "Tea", value: "tea" }] });
    expect(await member().autocomplete("order add", "item", "te", { count: 2 })).toEqual([
      { name: "Tea", value: "tea" },
    ]);
    expect(sent().data.options[0].options).toEqual([
      { type: 4, name: "count", value: 2 },
      { type: 3, name: "item", value: "te", focused: true },
    ]);
    bot.answers(8, { choices: [{ name: "One", value: 1 }] });
    await expect(member().autocomplete("order add", "item")).rejects.toThrow("not of the option's type");
  });

  test("menus carry their target", async () => {
    const guest = bot.discord.user("guest");
    await member().userMenu("Greet", guest);
    expect(sent().data).toMatchObject({ type: 2, target_id: guest.id, resolved: { users: { [guest.id]: {} } } });
    const said = guest.say("Hello");
    await member().messageMenu("Quote it", said);
    expect(sent().data).toMatchObject({ type: 3, resolved: { messages: { [said.id]: { content: "Hello" } } } });
  });
});

test("a server sends the member with that server's roles, and a DM only the user", async () => {
  const other = bot.discord.server("Other Server");
  const atHome = bot.discord.user("sample", { roles: ["Packers"], locale: "fr" });
  await atHome.command("go");
  expect(sent()).toMatchObject({
    locale: "fr",
    guild_id: bot.discord.server().id,
    member: { roles: [bot.discord.role("Packers").id] },
  });
  await expect(atHome.in(bot.discord.channel("general", { server: other })).command("go")).rejects.toThrow("is not in");

  await bot.discord.user("sample", { server: other }).command("go");
  expect(sent()).toMatchObject({ guild_id: other.id, member: { roles: [], user: { id: atHome.id } } });
  await atHome.inDm().command("go");
  expect([sent().user.id, sent().member, sent().guild_id]).toEqual([atHome.id, undefined, undefined]);
});

test("buttons and selects send what Discord's client would, and nothing else", async () => {
  const classic = (await bot.post(formWith(CLASSIC, FILES))).body;
  await member().select(classic, "Large");
  expect(sent().data).toMatchObject({ component_type: 3, custom_id: "size", values: ["large"] });
  await member().select(classic, ["guest", "Staff"], "Who");
  expect(Object.keys(sent().data.resolved).sort()).toEqual(["members", "roles", "users"]);

  await expect(member().click(classic, "Back")).rejects.toThrow("is disabled");
  await expect(member().click(classic, "Open")).rejects.toThrow("is a link");
  await expect(member().select(classic, ["Small", "Large"])).rejects.toThrow('"Size" takes 1, not 2');
  await expect(member().select(classic, "Huge")).rejects.toThrow('no option "Huge"');

  await member().click((await bot.post(formWith(LAYOUT, FILES))).body, /vi/i);
  expect(sent().data).toMatchObject({ component_type: 2, custom_id: "view" });
});

describe("modals", () => {
  async function open(modal: object) {
    bot.answers(9, modal);
    const opened = await member().command("go");
    bot.answers(4, { content: "Saved" });
    return opened;
  }

  test("each input is submitted below its label", async () => {
    const opened = await open(MODAL);
    const saved = await member().submit(opened, {
      Notes: "Fragile",
      speed: "Fast",
      Extras: ["Wrap", "card"],
      Receipt: { name: "r.txt", data: "r" },
    });
    expect(sent().data.components.map(({ component }: any) => component)).toMatchObject([
      { type: 4, custom_id: "notes", value: "Fragile" },
      { type: 21, value: "fast" },
      { type: 22, values: ["wrap", "card"] },
      { type: 23, value: true },
      { type: 19, values: Object.keys(sent().data.resolved.attachments) },
    ]);
    expect(saved.message.interaction_metadata!.triggering_interaction_metadata!.id).toBe(opened.id);
  });

  test("what is left out keeps its preset, in labels and in rows", async () => {
    await member().submit(await open(SELECT_MODAL), { Owner: "guest" });
    expect(sent().data.components).toMatchObject([
      { type: 10 },
      { component: { values: [bot.discord.user("guest").id] } },
      { component: { values: ["l"] } },
      { type: 1, components: [{ custom_id: "why", value: "Because" }] },
    ]);
  });

  test.each([
    [{ Notes: "x" }, '"Speed" is required'],
    [{ Notes: "x".repeat(21), Speed: "Fast" }, "0 to 20 characters, not 21"],
    [{ Nope: "x" }, 'no field "Nope"'],
  ])("the client does not submit %j", async (values, reason) => {
    await expect(member().submit(await open(MODAL), values)).rejects.toThrow(reason);
  });
});
