import { expect, onTestFinished, test } from "vitest";
import { type Interaction, InteractionFailed, startStandIn } from "../../cli/playground/discord/index.ts";
import { folderWith, startDev } from "../support/cli.ts";
import { eventually } from "../support/eventually.ts";
import { BOT, useGates } from "./support.ts";

const newGate = useGates();

test("SIGKILL loses no acknowledged click, wherever it falls", { timeout: 180_000 }, async () => {
  const discord = await startStandIn();
  onTestFinished(() => discord.stop());
  Object.assign(discord.rules, { deadlineMs: 30_000, waitMs: 30_000 });
  const { QUIRE_PLAYGROUND: _, ...env } = discord.settings;
  const state = folderWith();
  const start = async () => {
    const started = await startDev(["--state", state, "--app", BOT], { env });
    discord.endpoint = `${started.url}/interactions`;
    return started;
  };

  const server = await start();
  const ann = discord.user("ann");
  const gate = newGate();
  await eventually(async () => expect(await discord.commands()).not.toEqual([]));
  const open = () => ann.command("open", { gate: gate.url });
  const [unclicked, waiting, halfway, unshown, busy] = await Promise.all([open(), open(), open(), open(), open()]);

  const slow = ann.click(waiting, "slow");
  await discord.waitFor(() => gate.arrivals);
  await Promise.all([slow, ann.click(waiting, "add"), ann.click(waiting, "keyed"), ann.click(halfway, "stages")]);
  await halfway.waitFor("Count 1. working");
  discord.fail({ with: "silence", path: unshown.token });
  await ann.click(unshown, "whisper");
  await discord.waitFor(() => unshown.calls.length);

  const [cutShort, halfDone] = await Promise.all(
    ["deferThenEdit", "halfDone"].map((how) => ann.command("act", { how, text: gate.url })),
  );
  await halfDone!.waitFor("Half done");

  const { message } = busy;
  const unanswered: Interaction[] = [];
  let acknowledged = 0;
  const clickUntilDead = async () => {
    try {
      for (;;) await ann.click(message, "add").then(() => acknowledged++);
    } catch (error) {
      if (!(error instanceof InteractionFailed)) throw error;
      unanswered.push(error.interaction);
    }
  };
  const clickers = Array.from({ length: 4 }, clickUntilDead);
  await eventually(() => expect(acknowledged).toBeGreaterThan(40));
  await server.stop("SIGKILL");
  await Promise.all(clickers);
  gate.open();
  await start();

  // Nobody touches these three: their alarms wake them.
  await waiting.waitFor("Count 3.");
  await halfway.waitFor("Count 1. done");
  await unshown.waitFor("Count 1.");
  // A command is not run again. Its user is told, unless its placeholder had been filled.
  await cutShort!.waitFor("interrupted");
  await discord.waitFor(() => halfDone!.calls.some(({ method, status }) => method === "GET" && status));
  expect((await ann.click(unclicked, "add")).text).toContain("Count 1.");
  for (const interaction of unanswered) await interaction.redeliver();
  await (await ann.click(message, "add")).waitFor(`Count ${acknowledged + unanswered.length + 1}.`);
  expect([halfDone!.text, halfDone!.followUps]).toEqual(["Half done", []]);
  expect(discord.calls.filter(({ method }) => method === "PUT")).toHaveLength(1);
});
