import { AsyncLocalStorage } from "node:async_hooks";
import { currentScope } from "../current-scope.ts";

/** A promise that knows whether anyone has waited for it. */
class Watched<Value> extends Promise<Value> {
  isObserved = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  // biome-ignore lint/suspicious/noThenProperty: `await` calls this on a subclass, which is how it is noticed.
  override then<Fulfilled = Value, Rejected = never>(
    onFulfilled?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.isObserved = true;
    return super.then(onFulfilled, onRejected);
  }

  /** Settles with it, but rejects only when nobody else has taken charge of the failure. */
  unobserved(): Promise<unknown> {
    return super.then(undefined, (error: unknown) => (this.isObserved ? undefined : Promise.reject(error)));
  }
}

const current = new AsyncLocalStorage<Work>();

/** One run of a handler, with the calls that it started and did not await. */
export class Work {
  /** The Discord user whose interaction this is. */
  readonly userId: string | null;
  readonly #pending: Promise<unknown>[] = [];
  readonly #failures: unknown[] = [];
  #isOpen = true;

  constructor(userId: string | null) {
    this.userId = userId;
  }

  static get current(): Work | undefined {
    return current.getStore();
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** Ends when the handler and all that it started have ended, and throws the first failure among them. */
  async run(handler: () => unknown): Promise<void> {
    this.adopt(current.run(this, async () => handler()));
    while (this.#pending.length > 0) await this.#pending.shift();
    this.#isOpen = false;
    if (this.#failures.length > 0) throw this.#failures[0];
  }

  /** False when the run is already over. */
  adopt(call: Promise<unknown>): boolean {
    if (this.#isOpen) this.#pending.push(call.catch((error: unknown) => this.#failures.push(error)));
    return this.#isOpen;
  }
}

/** Starts a call that an app may leave un-awaited. It is finished all the same, and its failure is not lost. */
export function tracked<Value>(start: () => Promise<Value>): Promise<Value> {
  const call = new Watched<Value>((resolve) => resolve(start()));
  const outcome = call.unobserved();
  if (!Work.current?.adopt(outcome)) currentScope().defer(outcome);
  return call;
}
