import { expect, test } from "vitest";
import { inPackage } from "../../cli/paths.ts";
import { loadWorkspaceFiles } from "../../cli/workspace/load.ts";
import { Dice, IS_LONG, SEED } from "../support/dice.ts";
import type { Api, TestQuire } from "../support/quire.ts";

const LONG_FACTOR = 15;
const HANG_MS = 30_000;

/** Sends requests, and notes each that the server failed on or did not answer. */
export class Trial {
  readonly dice: Dice;
  /** How many inputs to make. */
  readonly count: number;
  readonly faults: string[] = [];
  readonly tally = { accepted: 0, refused: 0 };

  constructor(name: string, count: number) {
    this.dice = new Dice(name);
    this.count = IS_LONG ? count * LONG_FACTOR : count;
  }

  async send(url: string, init: RequestInit = {}) {
    const described = `${init.method ?? "GET"} ${url} ${init.body ?? ""}`.slice(0, 2000);
    try {
      const response = await fetch(url, { ...init, redirect: "manual", signal: AbortSignal.timeout(HANG_MS) });
      const { status, headers } = response;
      const text = await response.text();
      if (status >= 500) this.faults.push(`${status} for ${described}`);
      this.tally[status < 400 ? "accepted" : "refused"]++;
      return { status, headers, text, described };
    } catch (cause) {
      throw new Error(`No answer to ${described}`, { cause });
    }
  }

  call(api: Api, method: string, path: string, body?: unknown) {
    const isRaw = body === undefined || typeof body === "string" || body instanceof Uint8Array;
    return this.send((path.startsWith("/_/") ? api.url : api.base) + path, {
      method,
      headers: { Authorization: `Bearer ${api.token}`, "Quire-Meter": "1" },
      body: isRaw ? (body as BodyInit) : JSON.stringify(body),
    });
  }
}

/** No input may get a 5xx, go unanswered, or make the server log a failure that it hid from the caller. */
export function fuzz(quire: TestQuire, name: string, count: number, run: (trial: Trial) => Promise<void>) {
  test(`${name} (seed ${SEED})`, { timeout: IS_LONG ? 900_000 : 120_000 }, async () => {
    const trial = new Trial(name, count);
    const logged = quire.logs.length;
    await run(trial);
    if (IS_LONG) console.info(name, trial.tally);
    const failures = quire.logs
      .slice(logged)
      .filter((line) => /\b(Type|Range|Reference|URI)Error|D1_ERROR|^Request \S+ failed/.test(line));
    expect([...trial.faults, ...failures.map((line) => line.slice(0, 600))]).toEqual([]);
    // Inputs that are all refused, or all taken, have not reached the parser's edges.
    expect(Math.min(...Object.values(trial.tally))).toBeGreaterThan(0);
  });
}

/** A new workspace with the example app's collections, records and pages. */
export async function orderDesk(quire: TestQuire): Promise<Api> {
  const api = await quire.workspace();
  await loadWorkspaceFiles({ url: api.url, token: api.token!, workspace: api.slug }, inPackage("app"));
  return api;
}

export async function firstOf(api: Api, list: string): Promise<any> {
  return (await api.get<any>(list)).data[0];
}
