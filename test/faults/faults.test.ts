import { expect, test, vi } from "vitest";
import type { StandIn } from "../../cli/playground/discord/index.ts";
import { listAll } from "../../cli/site.ts";
import { Client } from "../pages/support.ts";
import { Dice, IS_LONG, SEED } from "../support/dice.ts";
import { discrepancies, type Found, newLedger } from "./ledger.ts";
import { OPERATIONS, type Stage } from "./operations.ts";
import { MortalServer } from "./server.ts";

const { operations, kills, minutes } = IS_LONG
  ? { operations: 5000, kills: 5, minutes: 15 }
  : { operations: 2050, kills: 2, minutes: 5 };
const CLIENTS = 32;
const PAGES = 6;
const FAULTS = ["rate-limit", "server-error", "bad-gateway", "silence", "blocked", "lost-answer"] as const;

function plan() {
  const kinds = Object.entries(OPERATIONS).flatMap(([kind, { weight }]) => Array<string>(weight).fill(kind));
  const dice = new Dice("faults");
  return Array.from({ length: operations }, (_, index) => ({
    kind: dice.pick(kinds),
    label: `op${index}`,
    pick: dice.below(1000),
    isRepeated: dice.oneIn(10),
  }));
}

/** Every third call fails, in each way in turn. Gives how often each way was taken. */
function makeUnreliable(discord: StandIn) {
  const given = new Map<string, number>();
  const turns = new Map<object, number>();
  for (const [place, kind] of FAULTS.entries()) {
    const when = (call: object) => {
      if (!turns.has(call)) turns.set(call, turns.size);
      const isDue = turns.get(call)! % (3 * FAULTS.length) === 3 * place;
      if (isDue) given.set(kind, (given.get(kind) ?? 0) + 1);
      return isDue;
    };
    // Silence on a handler's own call stalls its page for 5 s, so the short form keeps it for the edits of messages.
    const method = kind === "silence" && !IS_LONG ? "PATCH" : undefined;
    discord.fail({ with: kind, method, path: /^\/(webhooks|channels)\//, times: Infinity, when });
  }
  return given;
}

async function setStage(): Promise<Stage> {
  const server = await MortalServer.start();
  const { api, discord } = server;
  const tallies = await Promise.all(Array.from({ length: PAGES }, () => discord.user("operator").command("tally")));
  await Promise.all(tallies.map((tally) => tally.waitFor("0 clicks.")));
  const counter = await api.post<any>("/records/slug/counters", { data: { total: 0 } });
  const form = (await new Client(`${api.url}/main/new-note`).as(api).get()).fields("Save");
  return { server, tallies, form, counterId: counter.id, ledger: newLedger(PAGES) };
}

async function readAtRest({ server, tallies, counterId }: Stage): Promise<Found> {
  const { api, discord } = server;
  const all = (path: string) => listAll<any>({ url: api.url, token: api.token!, workspace: "main" }, path);
  const rows = async (slug: string) => (await all(`/records/slug/${slug}`)).map(({ data }) => data);
  const until = <Value>(check: () => Promise<Value>) => vi.waitFor(check, { timeout: 90_000, interval: 250 });

  // A page takes clicks in order, so its report comes after all the others.
  for (const [page, tally] of tallies.entries()) {
    await discord.user("operator").click(tally, "report");
    await until(async () => expect(await rows("reports")).toHaveLength(page + 1));
  }
  // A tool run learns of a crash when it is opened, or else at its next alarm, which only the long form waits for.
  if (!IS_LONG) for (const { id } of await all("/tools/runs")) await api.get(`/tools/runs/${id}`);
  const whenAllEnded = (path: string) =>
    until(async () => {
      const runs = await all(path);
      expect(runs.filter(({ endedAt }) => !endedAt)).toEqual([]);
      return runs;
    });
  return {
    runs: await whenAllEnded("/function-runs"),
    toolRuns: await whenAllEnded("/tools/runs"),
    clicks: (await rows("reports")).map(({ clicks }) => clicks),
    notes: (await rows("notes")).map(({ label }) => label),
    total: (await api.get<any>(`/records/${counterId}`)).data.total,
    effects: await rows("effects"),
  };
}

test(`what was acknowledged is there exactly once (seed ${SEED})`, { timeout: minutes * 60_000 }, async () => {
  const stage = await setStage();
  const { server, ledger, tallies } = stage;
  const faults = makeUnreliable(server.discord);

  // The last kill comes with the last operation, so that it is left to the server's own alarms to finish the work.
  const steps = plan().entries();
  const client = async () => {
    for (const [index, turn] of steps) {
      const performed = OPERATIONS[turn.kind]!.perform(stage, turn);
      await Promise.all([performed, (index + 1) % (operations / kills) === 0 && server.killAndRestart()]);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  server.discord.clearFaults();
  const shown = () => tallies.map(({ text }) => text);
  const wanted = ledger.clicks.map(({ length }) => `${length} clicks.`);
  await vi.waitFor(() => expect(shown()).toEqual(wanted), { timeout: 60_000 }).catch(() => undefined);
  const shownUnprompted = shown();

  const found = await readAtRest(stage);
  const { cutOff, repeats, queueRepeats } = ledger;
  const interrupted = found.runs.filter(({ errorCode }) => errorCode === "INTERRUPTED").length;
  const seen = { operations, kills: server.kills, cutOff, repeats, queueRepeats, ...Object.fromEntries(faults) };
  console.info({ ...seen, runs: found.runs.length, interrupted, toolRuns: found.toolRuns.length });

  expect(discrepancies(ledger, found), server.log).toEqual([]);
  expect(shownUnprompted).toEqual(wanted);
  expect(server.log).not.toMatch(/Request \S+ failed/);
  // A run in which a kind of trouble never happened would prove nothing about it.
  expect(Math.min(cutOff, repeats, queueRepeats, ...FAULTS.map((kind) => faults.get(kind) ?? 0))).toBeGreaterThan(0);
});
