import { expect, test } from "vitest";
import { eventually } from "../support/eventually.ts";
import { useQuire } from "../support/quire.ts";
import { sampleBot, useGates } from "./support.ts";

const LOWERED = { deferAfterMs: 100, editIntervalMs: 50, watchdogMs: 300 };
const quire = useQuire(sampleBot({ ...LOWERED, handlerTurnMs: 1500, tokenLifeMs: 0 }));
const newGate = useGates();
const ann = () => quire.discord.user("ann");

async function open(gate?: string) {
  return (await ann().command("open", { gate })).waitFor("Count 0");
}

const shows = (message: { id: string }, text: string) =>
  eventually(() => expect(quire.discord.message(message).content).toContain(text));

test("a handler that overruns lets the next click in, and its own change still counts", async () => {
  const gate = newGate();
  const message = await open(gate.url);
  await ann().click(message, "slow");
  await ann().click(message, "add");
  await shows(message, "Count 1.");
  gate.open();
  await shows(message, "Count 2.");
});

test("a token that the clock has aged is not tried: the edit goes through the channel", async () => {
  const message = await open();
  const click = await ann().click(message, "add");
  await shows(message, "Count 1.");
  await quire.api.patch(`/_/discord/messages/${message.id}`, { state: { count: 7 } });
  await shows(message, "Count 7.");
  expect(click.calls).toEqual([]);
});

test("a click past the queue's cap is refused in private, and those in the queue all count", async () => {
  await quire.start(sampleBot({ ...LOWERED, waitingClicks: 2, replays: 0 }));
  const gate = newGate();
  const message = await open(gate.url);
  await ann().click(message, "slow");
  await ann().click(message, "add");
  const refused = await ann().click(message, "add");
  expect([refused.text, refused.isEphemeral]).toEqual([expect.stringContaining("very busy"), true]);
  gate.open();
  await shows(message, "Count 2.");
});

test("a click that is interrupted too often is undone, and its user is told", async () => {
  const gate = newGate();
  const message = await open(gate.url);
  const click = await ann().click(message, "stages");
  await shows(message, "Count 1. working");
  await quire.start();
  await click.waitFor("interrupted");
  await shows(message, "Count 0.");
  expect(gate.arrivals).toBe(1);
});
