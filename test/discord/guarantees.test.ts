import { describe, expect, test } from "vitest";
import type { Interaction } from "../../cli/playground/discord/index.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { eventually } from "../support/eventually.ts";
import { usageOf, useQuire } from "../support/quire.ts";
import { answerTypes, DEFER_REPLY, DEFER_UPDATE, MODAL, REPLY, sampleBot, UPDATE, useGates } from "./support.ts";

const quire = useQuire(sampleBot());
const newGate = useGates();
const ann = () => quire.discord.user("ann");
const open = (options = {}) => ann().command("open", options);
const post = (body: string, headers = quire.discord.sign(body)) =>
  fetch(`${quire.url}/interactions`, { method: "POST", body, headers });

test("a quick click is one inline answer: one object, no REST call and no D1", async () => {
  const opened = await open();
  const first = await ann().click(opened, "add");
  expect([answerTypes(first), opened.calls, first.calls]).toEqual([[UPDATE], [], []]);

  const body = JSON.stringify({ ...first.payload, id: "1234" });
  const response = await post(body, { ...quire.discord.sign(body), "Quire-Meter": "1" });
  expect(await response.json()).toMatchObject({ type: UPDATE, data: { content: "Count 2. " } });
  expect(usageOf(response)).toMatchObject({ d1: 0, objects: 1 });
});

test("50 people click at once: it reads 50, and each has one answer", async () => {
  const opened = await open();
  const { message } = opened;
  const people = Array.from({ length: 50 }, (_, n) => quire.discord.user(`voter${n}`));
  const clicks = await Promise.all(people.map((person) => person.click(message, "add")));
  expect(clicks.map(({ answers }) => answers.length)).toEqual(people.map(() => 1));
  // The answers may be applied in any order, so an edit has the last word.
  await quire.discord.waitFor(() => clicks.some(({ calls }) => calls.some(({ status }) => status === 200)));
  await opened.waitFor("Count 50.");

  await Promise.all(clicks.map((click) => click.redeliver()));
  await quire.start();
  await Promise.all(clicks.map((click) => click.redeliver()));
  expect((await ann().click(opened, "add")).text).toContain("Count 51.");
});

test("a burst that outlasts the pause between edits ends on an edit with the newest state", async () => {
  const opened = await open();
  const { message } = opened;
  const clicks: Interaction[] = [];
  const until = Date.now() + 1500;
  const keepClicking = async () => {
    while (Date.now() < until) clicks.push(await ann().click(message, "add"));
  };
  await Promise.all(Array.from({ length: 4 }, keepClicking));
  const edits = () => clicks.flatMap(({ calls }) => calls).map(({ body }) => JSON.stringify(body));
  await eventually(() => expect(edits().join()).toContain(`Count ${clicks.length}.`));
  await opened.waitFor(`Count ${clicks.length}.`);
});

describe.concurrent("redelivery", () => {
  test("a click that is still running counts once", async () => {
    const gate = newGate();
    const opened = await open({ gate: gate.url });
    const click = await ann().click(opened, "slow");
    expect((await click.redeliver()).status).toBe(200);
    gate.open();
    await opened.waitFor("Count 1");
    expect((await ann().click(opened, "add")).text).toContain("Count 2");
    expect(gate.arrivals).toBe(1);
  });

  test("a command runs once, and gets the same answer", async () => {
    const opened = await open();
    await ann().click(opened, "add");
    expect(JSON.stringify((await opened.redeliver()).body)).toContain("Count 0");
    expect((await ann().click(opened, "add")).text).toContain("Count 2");
    await eventually(() =>
      expect(quire.logs.filter((line) => line.includes(`commandRun ${opened.id}`))).toHaveLength(1),
    );
  });
});

describe.concurrent("slow handlers", () => {
  test("one is deferred while it runs, as are those behind it, and the message ends on the newest state", async () => {
    const gate = newGate();
    const opened = await open({ gate: gate.url });
    const { message } = opened;
    const slow = ann().click(message, "slow");
    await quire.discord.waitFor(() => gate.arrivals);
    const clicks = await Promise.all([slow, ...[1, 2, 3].map(() => ann().click(message, "add"))]);
    expect(clicks.flatMap(answerTypes)).toEqual(clicks.map(() => DEFER_UPDATE));
    gate.open();
    await opened.waitFor("Count 4");
  });

  test("one shows the state that it has reached so far", async () => {
    const gate = newGate();
    const click = await ann().click(await open({ gate: gate.url }), "stages");
    await click.waitFor("Count 1. working");
    gate.open();
    await click.waitFor("Count 1. done");
  });

  test("one that opens a modal is not deferred ahead of it", async () => {
    const gate = newGate();
    const opened = await open({ gate: gate.url });
    const stuck = await ann().click(opened, "askSlowly");
    expect([stuck.text, stuck.isEphemeral]).toEqual([expect.stringContaining("too long"), true]);
    gate.open();
    expect(answerTypes(await ann().click(opened, "askSlowly"))).toEqual([MODAL]);
  });

  test("nor is a command that opens one", async () => {
    const gate = newGate();
    const stuck = await ann().command("dawdle", { gate: gate.url });
    expect([answerTypes(stuck), stuck.text]).toEqual([[REPLY], expect.stringContaining("too long")]);
    gate.open();
    expect(answerTypes(await ann().command("dawdle", { gate: gate.url }))).toEqual([MODAL]);
  });

  test("an ephemeral command is deferred in private, and fills that placeholder", async () => {
    const gate = newGate();
    const deferred = await ann().command("confide", { gate: gate.url });
    expect([answerTypes(deferred), deferred.isEphemeral]).toEqual([[DEFER_REPLY], true]);
    gate.open();
    await deferred.waitFor("Between us");
    expect(deferred.calls.map(({ method }) => method)).toEqual(["PATCH"]);
  });

  test("a modal that comes after a deferral is explained to the user and the author", async () => {
    const gate = newGate();
    const click = await ann().click(await open({ gate: gate.url }), "askLate");
    gate.open();
    await click.waitFor("too long");
    await eventually(() => expect(quire.logs.join()).toContain("Set `opensModal`"));
  });
});

describe.concurrent("failures", () => {
  test.for([
    ["fail", "the secret cause"],
    ["mutate", "mutated"],
    ["overflow", `Page "tally": content has 2009 characters, over Discord's limit of 2000`],
  ])("%s leaves the state as stored, tells the user in private and logs the cause", async ([label, cause]) => {
    const opened = await open();
    await ann().click(opened, "add");
    const failed = await ann().click(opened, label!);
    expect([failed.text, failed.isEphemeral]).toEqual([expect.stringMatching(/^Something went wrong/), true]);
    await eventually(() => expect(quire.logs.join()).toContain(cause));
    expect((await ann().click(opened, "add")).message.content.trim()).toBe("Count 2.");
  });

  test.for([
    ["command", 2, { id: "1", name: "constructor", type: 1 }],
    ["subcommand", 2, { id: "1", name: "shelf", type: 1, options: [{ type: 1, name: "burn" }] }],
    ["menu entry", 2, { id: "1", name: "Gone", type: 2, target_id: "1" }],
    ["custom id", 3, { component_type: 2, custom_id: "__proto__" }],
    ["page", 3, { component_type: 2, custom_id: "q1:1:1:m.add" }],
    ["slashasaurus page", 3, { component_type: 2, custom_id: "~old;0" }],
  ] as const)("an unknown %s gets a polite private answer", async ([, type, data]) => {
    const target = type === 3 ? await ann().command("act", { how: "plain" }) : undefined;
    const answered = await ann().send(type, data, target);
    expect([answered.text, answered.isEphemeral]).toEqual([expect.stringMatching(/^Sorry/), true]);
  });
});

test("an unknown modal gets a polite private answer", async () => {
  const answered = await ann().submit(await ann().command("act", { how: "strayModal" }), { body: "Anything" });
  expect([answered.text, answered.isEphemeral]).toEqual([expect.stringMatching(/^Sorry/), true]);
});

describe("the endpoint", () => {
  const PING = '{"type":1}';
  const now = () => Math.floor(Date.now() / 1000);

  test("answers a ping", async () => {
    expect(await (await post(PING)).json()).toEqual({ type: 1 });
  });

  test.for([
    ["no signature", () => ({})],
    ["another body's signature", () => quire.discord.sign("{}")],
    ["a signature that is not hex", () => ({ ...quire.discord.sign(PING), "X-Signature-Ed25519": "z".repeat(128) })],
    ["an old timestamp", () => quire.discord.sign(PING, now() - 360)],
    ["a future timestamp", () => quire.discord.sign(PING, now() + 360)],
  ] as const)("refuses %s with 401", async ([, headers]) => {
    expect((await post(PING, headers())).status).toBe(401);
  });

  test.for([
    ["{", "body"],
    ["null", "type"],
    ['{"type":9}', "type"],
    ['{"type":2,"id":"../x"}', "id"],
    ['{"type":2,"id":"1","token":"t"}', "user.id"],
    ['{"type":3,"id":"1","token":"t","user":{"id":"1"},"data":{"custom_id":"x"}}', "message.id"],
  ])("refuses %s, naming %s", async ([body, field]) => {
    const response = await post(body!);
    expect([response.status, ((await response.json()) as any).details[0].field]).toEqual([400, field]);
  });

  test("refuses an oversized body, and other methods", async () => {
    expect((await post(" ".repeat(1024 * 1024 + 1))).status).toBe(413);
    expect((await fetch(`${quire.url}/interactions`)).status).toBe(405);
  });
});

checkTrafficAgainstSpec(() => quire.discord);
