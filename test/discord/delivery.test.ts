import { describe, expect, test } from "vitest";
import { textOf } from "../../cli/playground/discord/index.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { eventually } from "../support/eventually.ts";
import { useQuire } from "../support/quire.ts";
import { answerTypes, sampleBot, UPDATE, useGates } from "./support.ts";

const quire = useQuire(sampleBot({ firstRetryMs: 50, editIntervalMs: 100 }));
const newGate = useGates();
const ann = () => quire.discord.user("ann");
const setCount = (id: string, count: number) =>
  quire.api.send("PATCH", `/_/discord/messages/${id}`, { state: { count } });
const shows = (id: string, text: string) => eventually(() => expect(textOf(quire.discord.message(id))).toContain(text));
const channelEdits = (id: string) =>
  quire.discord.calls.filter(({ path }) => path.startsWith("/channels") && path.endsWith(id));

/** A page that has been clicked once, so that the click's token is the one that edits it. */
async function clicked(how = "public") {
  const click = await ann().click(await ann().command("open", { how }), "add");
  return { click, id: click.message.id };
}

describe.concurrent("an edit that Discord does not take at once", () => {
  test.for([
    ["a 429 that is not JSON", { with: "blocked" }],
    ["a 500", { with: "server-error", times: 2 }],
    ["a 502 in HTML", { with: "bad-gateway" }],
    ["silence", { with: "silence" }],
    ["a token that is not known yet", { with: { status: 404, code: 10015 }, times: 2 }],
  ] as const)("arrives after %s", async ([, fault]) => {
    const { click, id } = await clicked("private");
    quire.discord.fail({ ...fault, path: click.token });
    await setCount(id, 5);
    await shows(id, "Count 5");
    expect(click.calls).toHaveLength(("times" in fault ? fault.times : 1) + 1);
  });

  test("waits as long as a 429 says, and then sends only the newest state", async () => {
    const { click, id } = await clicked();
    quire.discord.fail({ with: "rate-limit", retryAfter: 3.5, path: click.token });
    await setCount(id, 5);
    await quire.discord.waitFor(() => click.calls.length);
    await setCount(id, 6);
    await shows(id, "Count 6");
    expect(click.calls.at(-1)!.at - click.calls[0]!.at).toBeGreaterThanOrEqual(3400);
  });

  test("a message that is too old to edit often is waited for, and its user is offered a fresh one", async () => {
    const { click, id } = await clicked();
    quire.discord.fail({ with: { status: 429, code: 30046 }, method: "PATCH", path: click.token, times: 2 });
    await setCount(id, 5);
    await shows(id, "Count 5");
    await click.waitFor("Open it again");
    expect(click.followUps).toHaveLength(1);
  });

  test("tries are bounded, and the next click redraws the message", async () => {
    const { click, id } = await clicked();
    quire.discord.fail({ with: "rate-limit", retryAfter: 0.01, path: click.token, times: Number.POSITIVE_INFINITY });
    await setCount(id, 5);
    await eventually(() => expect(quire.logs.join()).toMatch(/Editing the message of page "tally" failed.*429/));
    expect(quire.logs.join()).not.toContain(click.token);
    expect(click.calls).toHaveLength(8);
    const next = await ann().click(click.message, "idle");
    expect([answerTypes(next), next.text]).toEqual([[UPDATE], expect.stringContaining("Count 5")]);
  });

  test("a token that stays unknown is given up for the channel route", async () => {
    const { click, id } = await clicked();
    quire.discord.fail({ with: { status: 404, code: 10015 }, path: click.token, times: Number.POSITIVE_INFINITY });
    await setCount(id, 5);
    await shows(id, "Count 5");
    expect([click.calls.length, channelEdits(id).length]).toEqual([5, 1]);
  });
});

describe.concurrent("after a token's 15 minutes", () => {
  test("a public message is edited through its channel, and still mentions nobody", async () => {
    const { click, id } = await clicked();
    click.expireToken();
    await quire.api.patch(`/_/discord/messages/${id}`, { state: { note: "@everyone" } });
    await shows(id, "@everyone");
    expect(channelEdits(id)).toMatchObject([{ body: { allowed_mentions: { parse: [] } } }]);
  });

  test("an ephemeral one waits for its next click, even one that is answered with a reply", async () => {
    const { click, id } = await clicked("private");
    click.expireToken();
    await setCount(id, 5);
    await quire.discord.waitFor(() => click.calls[0]?.status);
    const next = await ann().click(click.message, "whisper");
    await next.waitFor("Just for you");
    await ann().click(click.message, "idle");
    await shows(id, "Count 6");
    expect(channelEdits(id)).toEqual([]);
  });
});

describe.concurrent("a deleted message", () => {
  test("ends a page's edits, and whoever updates it is told", async () => {
    const { click, id } = await clicked();
    quire.discord.deleteMessage({ id });
    await eventually(async () => expect((await setCount(id, 5)).status).toBe(404));
    expect(click.calls.map(({ status }) => status)).toEqual([404]);
  });

  test("ends a command's reply", async () => {
    const gate = newGate();
    const deferred = await ann().command("act", { how: "deferThenEdit", text: gate.url });
    quire.discord.deleteMessage(deferred.message);
    gate.open();
    await deferred.waitFor("went wrong");
    expect(deferred.calls.filter(({ body }) => JSON.stringify(body)?.includes("Edited"))).toHaveLength(1);
  });
});

describe.concurrent("a handler's own calls", () => {
  test("wait out a token that is not known just after a deferral", async () => {
    const gate = newGate();
    const deferred = await ann().command("act", { how: "deferThenEdit", text: gate.url });
    quire.discord.fail({ with: { status: 404, code: 10015 }, path: deferred.token, times: 2 });
    gate.open();
    await deferred.waitFor("Edited");
  });

  test("post a page once when Discord's answer is lost", async () => {
    const channel = quire.discord.channel("shaky");
    quire.discord.fail({ with: "lost-answer", path: `/channels/${channel.id}/messages` });
    await (await ann().command("open", { channel })).waitFor("Sent");
    expect(quire.discord.messages(channel)).toHaveLength(1);
  });
});

checkTrafficAgainstSpec(() => quire.discord);
