import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 10;

export type Check<T> = () => T | false | null | undefined | Promise<T | false | null | undefined>;

/** Resolves with the first truthy result of `check`. */
export async function waitUntil<T>(check: Check<T>, timeoutMs: number, describe: () => string): Promise<T> {
  const end = Date.now() + timeoutMs;
  for (;;) {
    const result = await check();
    if (result) return result;
    if (Date.now() > end) throw new Error(`Waited ${timeoutMs} ms for ${describe()}`);
    await sleep(POLL_MS);
  }
}
