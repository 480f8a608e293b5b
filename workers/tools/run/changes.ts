/** Counts the changes to a run, and lets callers wait for the next. */
export class Changes {
  // Starts from the clock, so that a revision from before a restart never passes for a current one.
  revision = Date.now();
  readonly #waiting = new Set<() => void>();

  announce(): void {
    this.revision++;
    for (const check of this.#waiting) check();
  }

  /** Resolves once the condition holds, or the time is up. */
  until(holds: () => boolean, timeoutMs: number): Promise<void> {
    if (holds()) return Promise.resolve();
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.#waiting.delete(check);
        resolve();
      };
      const check = (): void => {
        if (holds()) finish();
      };
      const timer = setTimeout(finish, timeoutMs);
      this.#waiting.add(check);
    });
  }
}
