import { describe, expect, test } from "vitest";
import { controlsOf, textOf } from "../../cli/playground/discord/index.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { eventually } from "../support/eventually.ts";
import { useQuire } from "../support/quire.ts";
import { answerTypes, DEFER_UPDATE, REPLY, sampleBot, UPDATE, useGates } from "./support.ts";

const quire = useQuire(sampleBot());
const newGate = useGates();
const ann = () => quire.discord.user("ann");
const bob = () => quire.discord.user("bob");
const open = (options = {}) => ann().command("open", options);
const SURVEY = { text: "hi", pick: "b", file: { name: "a.txt", data: "x" }, tick: true, who: "bob" };

describe.concurrent("sending", () => {
  test.for(["public", "private", "deferred", "second"])("a %s reply takes clicks", async (how) => {
    const opened = await open({ how });
    const message = await opened.waitFor("Count 0");
    expect(Boolean(message.flags & 64)).toBe(how === "private");
    expect((await ann().click(message, "add")).text).toContain("Count 1");
  });

  test("a private page from a slow command never shows in the public placeholder", async () => {
    const gate = newGate();
    const opened = await open({ how: "late", gate: gate.url });
    gate.open();
    const message = await opened.waitFor("Count 0");
    expect(message.flags & 64).toBe(64);
    expect((await ann().click(message, "add")).text).toContain("Count 1");
  });

  test("to a channel", async () => {
    const channel = quire.discord.channel("notices");
    await open({ channel });
    const message = await quire.discord.waitForMessage("Count 0", channel);
    expect((await ann().click(message, "add")).text).toContain("Count 1");
  });

  test("as a forum post", async () => {
    const forum = quire.discord.channel("ideas", { kind: "forum" });
    await (await open({ channel: forum, how: "post" })).waitFor("Sent");
    const call = quire.discord.calls.find(({ path }) => path === `/channels/${forum.id}/threads`)!;
    expect(call.body).toMatchObject({ name: "Sample post" });
    const [message] = quire.discord.messages(call.answer as { id: string });
    expect((await ann().click(message!, "add")).text).toContain("Count 1");
  });

  test("a channel that refuses the bot gives a private notice", async () => {
    const opened = await open({ channel: quire.discord.channel("vault", { state: "read-only" }) });
    expect((await opened.waitFor("went wrong")).flags & 64).toBe(64);
  });

  test("pageDidSend can set state, and clicks carry on from it", async () => {
    const opened = await open({ page: "eager" });
    await opened.waitFor("Count 0. sent");
    expect((await ann().click(opened, "add")).text).toContain("Count 1. sent");
  });

  test("state that JSON would change is refused by name", async () => {
    await (await open({ page: "dated" })).waitFor("went wrong");
    await eventually(() => expect(quire.logs.join()).toContain('Page "dated": "since" is a Date'));
  });
});

describe.concurrent("components", () => {
  test("a handler can read the control that was clicked", async () => {
    await (await ann().click(await open(), "echo")).waitFor("You pressed echo");
  });

  test("the author is told why a closure's click on an older render was refused", async () => {
    const { message } = await open();
    await ann().click(message, "inline");
    await (await bob().click(message, "inline")).waitFor("try again");
    await eventually(() => expect(quire.logs.join()).toMatch(/older render of "inline" was refused. Give .* `key`/));
  });

  test("buttons take styles by name or number, and emoji as text", async () => {
    const { controls } = await open({ page: "pickers" });
    expect(controls[0]).toMatchObject({
      min_values: 0,
      options: [{ emoji: { name: "🌳" } }, { emoji: { name: "🍐" } }],
    });
    expect(controls.slice(3)).toMatchObject([
      { style: 4 },
      { style: 3 },
      { style: 2, emoji: { id: "123456789012345678", name: "leaf" } },
      { style: 5, url: "https://example.com/" },
    ]);
  });

  test("every select hands over what was picked", async () => {
    const opened = await open({ page: "pickers" });
    const [role, channel] = [quire.discord.role("Pickers"), quire.discord.channel("orchard")];
    expect((await ann().select(opened, "fig", "fruit")).text).toContain("Picked fig (0 members)");
    expect((await ann().select(opened, bob(), "user")).text).toContain("Picked bob (1 members)");
    expect((await ann().select(opened, role, "role")).text).toContain("Picked Pickers");
    await ann().click(opened, "enum");
    expect((await ann().select(opened, [bob(), role], "any")).text).toContain("Picked bob,Pickers");
    expect((await ann().select(opened, channel, "channel")).text).toContain("Picked orchard");
  });

  test("a pick that is no longer offered is not handed over", async () => {
    const opened = await open({ page: "pickers" });
    const before = opened.message;
    await ann().click(opened, "name");
    await (await ann().select(before, "fig", "fruit")).waitFor("try again");
    expect(opened.text).toContain("Picked nothing");
  });

  test("embeds and files are replaced, and cleared when the render has none", async () => {
    const opened = await open({ page: "report" });
    const shown = async (edition: number) =>
      (await opened.waitFor(`Edition ${edition}`)).attachments.map((file) => file.filename);
    expect(await shown(1)).toEqual(["edition-1.txt"]);
    expect(opened.message.embeds[0]!.color).toBe(0x102030);
    await ann().click(opened, "next");
    expect(await shown(2)).toEqual(["edition-2.txt"]);
    await ann().click(opened, "next");
    expect(await shown(3)).toEqual([]);
  });

  test("Components V2 pages are sent, clicked, and reached from and left for classic ones", async () => {
    const direct = await open({ page: "brochure" });
    expect((await direct.waitFor("Likes: 0")).flags & 32768).toBe(32768);
    await (await ann().click(direct, "like")).waitFor("Likes: 1");

    const opened = await open({ page: "report" });
    await ann().click(await opened.waitFor("Edition 1"), "brochure");
    expect((await opened.waitFor("Likes: 0")).embeds).toEqual([]);
    await ann().click(opened, "tally");
    await opened.waitFor("Count 0");
    expect((await ann().click(opened, "add")).text).toContain("Count 1");
  });
});

describe.concurrent("handlers", () => {
  test("one that does nothing is acknowledged", async () => {
    expect(answerTypes(await ann().click(await open(), "idle"))).toEqual([DEFER_UPDATE]);
  });

  test("a reply and a change of state both arrive", async () => {
    const opened = await open();
    const click = await ann().click(opened, "whisper");
    expect([click.text, click.isEphemeral]).toEqual(["Just for you", true]);
    await opened.waitFor("Count 1");
  });

  test("setState answers the click, so a follow-up may come next", async () => {
    const click = await ann().click(await open(), "thank");
    expect(answerTypes(click)).toEqual([UPDATE]);
    await click.waitFor("Thank you");
    expect(click.text).toContain("Count 1");
  });

  test("a timer can set state after its handler has ended", async () => {
    await (await ann().click(await open(), "later")).waitFor("Count 1");
  });

  test("one clicker can be answered with a private page of their own", async () => {
    const opened = await open();
    const peek = await bob().click(opened, "peek");
    expect([answerTypes(peek), peek.isEphemeral]).toEqual([[REPLY], true]);
    expect((await bob().click(peek, "add")).text).toContain("Count 1");
    expect(opened.text).toContain("Count 0");
  });

  test("a transition clears the old page, and its controls do not reach the new one's methods", async () => {
    const opened = await open();
    const before = (await ann().click(opened, "add")).message;
    expect((await ann().click(opened, "leave")).message.content).toBe("");
    await (await bob().click(before, "add")).waitFor("try again");
    expect((await ann().click(opened, "wave")).text).toContain("Left at 1, waved 1");
  });

  test("a page's modal has an id for each opening, holds no lock, and comes back to the page", async () => {
    const opened = await open();
    const [first, second] = [await ann().click(opened, "ask"), await ann().click(opened, "ask")];
    expect(first.modal!.custom_id).not.toBe(second.modal!.custom_id);
    await bob().click(opened, "add");
    const submitted = await ann().submit(second, SURVEY);
    expect(answerTypes(submitted)).toEqual([UPDATE]);
    expect(opened.text).toContain("Count 1. survey|hi|b|a.txt|true|bob");
  });
});

describe.concurrent("clicks on an older render", () => {
  test.for([
    ["add", "Count 2"],
    ["keyed", "Count 2"],
    ["inline", "Count 1"],
    ["once", "Count 1"],
  ])("%s gives %s", async ([label, count]) => {
    const opened = await open();
    const before = opened.message;
    await ann().click(opened, "inline");
    const click = await bob().click(before, label!);
    expect(click.text).toContain(count);
    if (count === "Count 1") expect((await click.waitFor("try again")).flags & 64).toBe(64);
  });

  test("a custom id from another message does not take that message's page", async () => {
    const [mine, theirs] = [await open({ page: "guarded" }), await bob().command("act", { how: "plain" })];
    const stolen = await bob().send(3, { component_type: 2, custom_id: mine.controls[0]!.custom_id }, theirs);
    expect(stolen.text).toContain("no longer available");
    expect((await ann().click(mine, "add")).text).toContain("Count 1");
  });
});

describe.concurrent("who and how long", () => {
  test("openerOnly turns others away in private", async () => {
    const opened = await open({ page: "guarded" });
    const refused = await bob().click(opened, "add");
    expect([refused.text, refused.isEphemeral]).toEqual(["Only the person who opened this can use it.", true]);
    expect((await ann().click(opened, "add")).text).toContain("Count 1");
  });

  test.for([
    ["an expiry", "fleeting", null],
    ["an expiry after a click", "fleeting", "add"],
    ["close()", "tally", "finish"],
  ])("%s disables the controls and forgets the page", async ([, page, label]) => {
    const opened = await open({ page });
    const before = opened.message;
    if (label) await ann().click(before, label);
    await opened.waitFor((message) => controlsOf(message).every(({ disabled }) => disabled));
    await eventually(async () => expect((await ann().click(before, "add")).text).toContain("no longer available"));
  });
});

describe.concurrent("from outside", () => {
  test("instances that a module keeps can be changed from the page's own handler, and from a command", async () => {
    const opened = await open({ page: "roster" });
    await ann().click(opened, "enrol");
    await (await ann().click(opened, "raise")).waitFor("Level 2.");
    await (await ann().command("act", { how: "raise" })).waitFor("Raised");
    await opened.waitFor("Level 4.");
  });

  test("a command changes a page by its message's id", async () => {
    const opened = await open();
    await ann().click(opened, "add");
    await (await bob().command("act", { how: "bump", text: opened.message.id })).waitFor("Bumped");
    await (await bob().command("act", { how: "label", text: opened.message.id })).waitFor("Found: true");
    await opened.waitFor("Count 11. labelled");
    await (await bob().command("act", { how: "bump", text: "42" })).waitFor("No page");
  });

  test("the API merges many changes into few edits", async () => {
    const channel = quire.discord.channel("boards");
    await (await open({ channel })).waitFor("Sent");
    const { id } = quire.discord.messages(channel)[0]!;
    const update = (count: number) => quire.api.patch(`/_/discord/messages/${id}`, { state: { count } });
    await Promise.all(Array.from({ length: 30 }, (_, count) => update(count)));
    await update(100);
    await quire.discord.waitForMessage("Count 100", channel);
    expect(quire.discord.calls.filter(({ path }) => path.endsWith(id)).length).toBeLessThan(15);
  });

  test("the API finds a reply that nobody has clicked by its channel, and refuses what it cannot do", async () => {
    const { id, channel_id: channelId } = (await open()).message;
    const send = (body: object, api = quire.api) => api.send("PATCH", `/_/discord/messages/${id}`, body);
    expect((await send({}, quire.api.as(null))).status).toBe(401);
    expect((await send({ state: { count: 7 } })).body.message).toContain("channelId");
    expect((await send({ state: { count: 7 }, channelId })).status).toBe(204);
    const refused = await send({ state: { note: "x".repeat(2000) } });
    expect([refused.status, refused.body.message]).toEqual([400, expect.stringContaining("limit of 2000")]);
    await quire.discord.waitFor(() => textOf(quire.discord.message(id)).includes("Count 7"));
  });
});

checkTrafficAgainstSpec(() => quire.discord);
