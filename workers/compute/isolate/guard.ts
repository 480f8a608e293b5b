import { endedError, findRun, now, Run } from "./run.ts";

/** Reading the clock costs far more than a turn of a tight loop. */
const TICKS_PER_LOOK = 32;
let ticksLeft = 0;

function tick(): void {
  if (--ticksLeft > 0) return;
  const run = findRun();
  if (!run?.isOver && now() < (run?.deadline ?? Run.lastDeadline)) {
    ticksLeft = TICKS_PER_LOOK;
    return;
  }
  // The count is not refilled, so every later tick throws too, and catching this gains the code nothing.
  run?.end({ kind: "timeout" });
  throw endedError();
}

/** Called by every loop and function in the user's code. See workers/compute/sandbox/instrument.ts. */
export const guard = Object.assign(tick, {
  async import(): Promise<never> {
    throw new Error("A function cannot import modules. What it may use is in `api` and `context.apis`.");
  },
});
