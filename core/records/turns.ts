import { SECOND } from "../limits/units.ts";

/** A request that is cut off never ends its turn, so nobody waits for longer than this. */
const LONGEST_WAIT_MS = 5 * SECOND;

const lastInLine = new Map<string, Promise<void>>();

/**
 * Lets this isolate's writes to one record go one after another. They would be right without it,
 * but of n that read together only one can win, which makes n² attempts in all.
 */
export async function inTurn<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  const ahead = lastInLine.get(name);
  const turn = Promise.withResolvers<void>();
  lastInLine.set(name, turn.promise);
  try {
    if (ahead) await waitFor(ahead);
    return await work();
  } finally {
    turn.resolve();
    if (lastInLine.get(name) === turn.promise) lastInLine.delete(name);
  }
}

async function waitFor(ahead: Promise<void>): Promise<void> {
  const patience = Promise.withResolvers<void>();
  const timer = setTimeout(patience.resolve, LONGEST_WAIT_MS);
  await Promise.race([ahead, patience.promise]);
  clearTimeout(timer);
}
