import type { Invocation } from "../protocol.ts";

// Taken before any user's code can replace it.
const startTimer = setTimeout;

/**
 * Says when a run has held the thread for too long. The local runtime has one thread for everything, so a busy loop
 * has to step aside. Deployed, the clock stands still during such a loop, and this never asks it to.
 */
export class Turns {
  readonly #turnMs: number;
  #patienceMs: number;
  #heldSince: number | undefined;

  constructor({ firstTurnMs, turnMs }: Invocation["limits"]) {
    this.#patienceMs = firstTurnMs;
    this.#turnMs = turnMs;
  }

  isOverdue(time: number): boolean {
    if (this.#heldSince === undefined) {
      this.#heldSince = time;
      // A timer fires only once the thread has been let go.
      startTimer(() => {
        this.#heldSince = undefined;
      });
    }
    return time - this.#heldSince >= this.#patienceMs;
  }

  stepAside(): Promise<void> {
    this.#patienceMs = this.#turnMs;
    return new Promise((resume) => startTimer(resume, 1));
  }
}
