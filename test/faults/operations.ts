import { type Interaction, InteractionFailed } from "../../cli/playground/discord/index.ts";
import { Client } from "../pages/support.ts";
import type { Ledger } from "./ledger.ts";
import type { MortalServer } from "./server.ts";

export interface Stage {
  server: MortalServer;
  ledger: Ledger;
  tallies: Interaction[];
  counterId: string;
  /** The fields of the hosted form, as it was drawn before the first kill. */
  form: Record<string, string[]>;
}

export interface Turn {
  /** Names this operation wherever it leaves a mark. */
  label: string;
  /** A number to choose by. */
  pick: number;
  /** Whether it is sent again although it was acknowledged. */
  isRepeated: boolean;
}

const CUT_OFF = Symbol("cut off");

/** Only a kill may leave a request unanswered: any other failure fails the test. */
async function once<Answer>({ server, ledger }: Stage, send: () => Promise<Answer>) {
  let kills: number;
  do {
    kills = server.kills;
    await server.ready;
  } while (kills !== server.kills);
  try {
    return await send();
  } catch (error) {
    if (server.kills === kills) throw error;
    ledger.cutOff++;
    return CUT_OFF;
  }
}

/** For what is safe to send again, as a careful client would. */
async function untilAcknowledged(stage: Stage, { isRepeated }: Turn, send: () => Promise<unknown>) {
  const persist = async () => {
    while ((await once(stage, send)) === CUT_OFF);
  };
  await persist();
  if (!isRepeated) return;
  await persist();
  stage.ledger.repeats++;
}

async function post({ server }: Stage, path: string, body: object, key?: string) {
  const answer = await server.api.send("POST", path, body, key ? { "Idempotency-Key": key } : {});
  if (answer.status >= 300) throw new Error(`POST ${path} gave ${answer.status}: ${JSON.stringify(answer.body)}`);
}

function keyedPost(stage: Stage, turn: Turn, path: string, body: object) {
  return untilAcknowledged(stage, turn, () => post(stage, path, body, turn.label));
}

async function click(stage: Stage, turn: Turn, button: string) {
  const page = turn.pick % stage.tallies.length;
  const user = stage.server.discord.user(`user-${turn.pick % 7}`);
  let sent: Interaction | undefined;
  await untilAcknowledged(stage, turn, async () => {
    if (sent) {
      const { status } = await sent.redeliver();
      if (status < 200 || status >= 300) throw new Error(`A redelivery gave ${status}.`);
      return;
    }
    sent = await user.click(stage.tallies[page]!, button).catch((error) => {
      if (error instanceof InteractionFailed) sent = error.interaction;
      throw error;
    });
  });
  stage.ledger.clicks[page]!.push(sent!.id);
  return sent!.id;
}

interface Operation {
  /** Its share of the plan. */
  weight: number;
  perform(stage: Stage, turn: Turn): Promise<unknown>;
}

export const OPERATIONS: Record<string, Operation> = {
  "quick click": { weight: 142, perform: (stage, turn) => click(stage, turn, "quick") },
  "slow click": { weight: 2, perform: (stage, turn) => click(stage, turn, "slow") },
  "click that writes": {
    weight: 12,
    perform: async (stage, turn) => stage.ledger.notes.sure.push(await click(stage, turn, "writing")),
  },
  "plain write": {
    weight: 10,
    async perform(stage, { label }) {
      const outcome = await once(stage, () => post(stage, "/records/slug/notes", { data: { label } }));
      stage.ledger.notes[outcome === CUT_OFF ? "unsure" : "sure"].push(label);
    },
  },
  "keyed bulk write": {
    weight: 5,
    async perform(stage, turn) {
      const labels = ["a", "b", "c"].map((part) => turn.label + part);
      const records = labels.map((label) => ({ data: { label } }));
      await keyedPost(stage, turn, "/records/bulk", { recordSlug: "notes", records });
      stage.ledger.notes.sure.push(...labels);
    },
  },
  "keyed increment": {
    weight: 8,
    async perform(stage, turn) {
      await keyedPost(stage, turn, `/records/${stage.counterId}/increment`, { field: "total", by: turn.pick + 1 });
      stage.ledger.total += turn.pick + 1;
    },
  },
  "form submission": {
    weight: 4,
    async perform(stage, turn) {
      await untilAcknowledged(stage, turn, async () => {
        const page = new Client(`${stage.server.api.url}/main/new-note`).as(stage.server.api);
        const { status, text } = await page.post("", { ...stage.form, label: turn.label });
        if (status !== 303) throw new Error(`The form gave ${status}: ${text}`);
      });
      stage.ledger.notes.sure.push(turn.label);
    },
  },
  "write with a trigger": {
    weight: 10,
    async perform(stage, turn) {
      await keyedPost(stage, turn, "/records/slug/parcels", { data: { label: turn.label } });
      stage.ledger.runs.sure.push(turn.label);
    },
  },
  webhook: {
    weight: 3,
    async perform(stage, { label }) {
      const outcome = await once(stage, () => post(stage, "/http-trigger/hook", { label }));
      stage.ledger.runs[outcome === CUT_OFF ? "unsure" : "sure"].push(label);
    },
  },
  "tool run": {
    weight: 2,
    async perform(stage, { label, pick }) {
      const outcome = await once(stage, async () => {
        const tool = new Client(`${stage.server.api.url}/main/tools/note`).as(stage.server.api);
        const { status, headers } = await tool.post(`?label=${label}${pick % 2 ? "&waits=1" : ""}`, {});
        if (status !== 303) throw new Error(`Starting a tool gave ${status}.`);
        return /~runs\/([\w-]+)/.exec(headers.get("Location")!)![1]!;
      });
      if (outcome !== CUT_OFF) stage.ledger.toolRuns.set(outcome, label);
      stage.ledger.notes.unsure.push(label);
    },
  },
  "queue redelivery": {
    weight: 2,
    perform: (stage) =>
      once(stage, async () => {
        const { data } = await stage.server.api.get<any>("/function-runs?pageSize=10");
        if (data.length === 0) return;
        const runs = data.map((run: any) => run.executionId).join(" ");
        const command = await stage.server.discord.user("operator").command("redeliver", { runs });
        // A reply that was deferred may be lost to a fault, and then these go uncounted.
        if (command.text === "Sent.") stage.ledger.queueRepeats += 2 * data.length;
      }),
  },
};
