import { currentRun, endedError, findRun, now, Run } from "./run.ts";

/** Reading the clock costs far more than a turn of a tight loop. */
const TICKS_PER_LOOK = 32;
let ticksLeft = 0;
/** The run that had held the thread for too long at the last look. */
let overdue: Run | undefined;

/** True when the code should await `stepAside`, if it is where it can. */
function tick(): boolean {
  if (--ticksLeft <= 0) look();
  return overdue !== undefined && overdue === findRun();
}

function look(): void {
  const [run, time] = [findRun(), now()];
  if (run?.isOver || time >= (run?.deadline ?? Run.lastDeadline)) {
    // The count is not refilled, so every later tick throws too, and catching this gains the code nothing.
    run?.end({ kind: "timeout" });
    throw endedError();
  }
  ticksLeft = TICKS_PER_LOOK;
  overdue = run?.turns.isOverdue(time) ? run : undefined;
}

/** Called by every loop and function in the user's code. See workers/compute/sandbox/instrument.ts. */
const guard = Object.assign(tick, {
  stepAside(): Promise<void> {
    overdue = undefined;
    return currentRun().turns.stepAside();
  },
  async import(): Promise<never> {
    throw new Error("A function cannot import modules. What it may use is in `api` and `context.apis`.");
  },
});

export function installGuard(): void {
  Object.defineProperty(Number.prototype, "$guard", { value: Object.freeze(guard) });
}
