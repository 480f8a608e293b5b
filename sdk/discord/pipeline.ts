import { tracked } from "./work.ts";

export type Middleware<Args extends unknown[]> = (...args: [...Args, next: () => Promise<void>]) => unknown;

/** Middleware around a handler. Each one gets the handler's arguments and `next`, and stops the run by not calling it. */
export class Pipeline<Args extends unknown[]> {
  readonly #steps: Middleware<Args>[] = [];

  use(middleware: Middleware<Args>): void {
    this.#steps.push(middleware);
  }

  async run(args: Args, handler: () => unknown, from = 0): Promise<void> {
    const step = this.#steps[from];
    await (step ? step(...args, () => tracked(() => this.run(args, handler, from + 1))) : handler());
  }
}
