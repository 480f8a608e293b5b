import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CliError } from "../cli-error.ts";

const STOPPING_MS = 3000;

interface Running {
  pid: number;
  url: string;
  token: string;
}

function noticeIn(state: string): string {
  return join(state, "running.json");
}

/** Leaves word in the state folder, so that other commands find this server and no second one opens its data. */
export function announce(state: string, server: Omit<Running, "pid">): void {
  writeFileSync(noticeIn(state), JSON.stringify({ pid: process.pid, ...server }), { mode: 0o600 });
  process.on("exit", () => rmSync(noticeIn(state), { force: true }));
}

/** A killed server leaves its notice behind, so one counts only while its process lives. */
export function runningServer(state: string): Running | undefined {
  if (!existsSync(noticeIn(state))) return undefined;
  try {
    const running: Running = JSON.parse(readFileSync(noticeIn(state), "utf8"));
    process.kill(running.pid, 0);
    return running;
  } catch {
    return undefined;
  }
}

/** Two runtimes on one folder would each believe that they alone hold its Durable Objects. */
export async function claimState(state: string): Promise<void> {
  // npm exits a moment before the server that it started, so one that still answers may be on its way out.
  const patience = AbortSignal.timeout(STOPPING_MS);
  for (let other = runningServer(state); other && (await answers(other.url)); other = runningServer(state)) {
    if (patience.aborted)
      throw new CliError(`Quire is already running on ${state}, at ${other.url}. Stop it, or pass another --state.`);
    await sleep(100);
  }

  // The runtime's scratch files belong below the state folder too, where those that a kill left can be cleared.
  const scratch = join(state, "tmp");
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true });
  Object.assign(process.env, { TMPDIR: scratch, TEMP: scratch });
}

function answers(url: string): Promise<boolean> {
  return fetch(`${url}/_/health`, { signal: AbortSignal.timeout(STOPPING_MS) }).then(
    () => true,
    () => false,
  );
}
