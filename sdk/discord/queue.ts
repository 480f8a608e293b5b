/** Runs tasks one at a time, in order, whatever they await. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();
  #length = 0;

  /** Tasks that are running or waiting. */
  get length(): number {
    return this.#length;
  }

  run<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    this.#length++;
    const result = this.#last.then(task);
    const leave = (): number => this.#length--;
    this.#last = result.then(leave, leave);
    return result;
  }
}
