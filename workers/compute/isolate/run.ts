import { AsyncLocalStorage } from "node:async_hooks";
import type { Fields } from "../../../sdk/function-api.ts";
import type { CallName, Conclusion, Host, Invocation, OutboundRequest, OutboundResponse, Reply } from "../protocol.ts";
import { Log } from "./log.ts";
import { Turns } from "./turns.ts";

// Taken before any user's code can replace them.
export const now = Date.now;
const [startTimer, stopTimer] = [setTimeout, clearTimeout];

const UNREADABLE: Conclusion = {
  kind: "threw",
  message: "What was thrown cannot be read.",
  code: "THROWN",
  stack: null,
};

const runs = new AsyncLocalStorage<Run>();

/** The run whose code is executing. Concurrent runs share an isolate, so nothing of a run is kept in a variable. */
export function findRun(): Run | undefined {
  return runs.getStore();
}

export function currentRun(): Run {
  const run = findRun();
  if (!run) throw endedError();
  return run;
}

export function endedError(): Error {
  return Object.assign(new Error("The run has ended, and its capabilities with it."), { code: "EXPIRED" });
}

export class Run {
  /** No code in this isolate has any business going on after this time. */
  static lastDeadline = 0;

  readonly input: { event: Fields; executionParams: unknown; triggerParams: Fields };
  readonly context: Invocation["context"];
  readonly limits: Invocation["limits"];
  readonly deadline: number;
  readonly log: Log;
  readonly turns: Turns;
  isOver = false;

  readonly #host: Host;
  readonly #inFlight = new Set<Promise<unknown>>();
  readonly #conclusion = Promise.withResolvers<Conclusion>();

  constructor({ input, context, limits }: Invocation, host: Host) {
    this.input = JSON.parse(input);
    this.context = context;
    this.limits = limits;
    this.deadline = now() + context.timeout;
    this.log = new Log(limits);
    this.turns = new Turns(limits);
    this.#host = host;
    Run.lastDeadline = Math.max(Run.lastDeadline, this.deadline);
  }

  /** Does the work as this run, until it concludes, is ended from outside, or runs out of time. */
  async conduct(work: () => Promise<Conclusion>): Promise<Conclusion> {
    const timer = startTimer(() => this.end({ kind: "timeout" }), this.context.timeout);
    void runs
      .run(this, work)
      .catch(() => UNREADABLE)
      .then((conclusion) => this.end(conclusion));
    const conclusion = await this.#conclusion.promise;
    stopTimer(timer);
    return conclusion;
  }

  /** The first conclusion stands. */
  end(conclusion: Conclusion): void {
    this.isOver = true;
    this.#conclusion.resolve(conclusion);
  }

  async call<Value>(name: CallName, args: unknown, content?: ReadableStream<Uint8Array>): Promise<Value> {
    return JSON.parse(await this.track(this.#ask(() => this.#host.call(name, JSON.stringify(args ?? null), content))));
  }

  /** Not tracked here, since the code may abort it. */
  send(request: OutboundRequest): Promise<OutboundResponse> {
    return this.#ask(() => this.#host.send(request));
  }

  /** Keeps the run open for work that its code might not await. */
  async track<Value>(work: Promise<Value>): Promise<Value> {
    this.#inFlight.add(work);
    try {
      return await work;
    } finally {
      this.#inFlight.delete(work);
    }
  }

  async settle(): Promise<void> {
    while (this.#inFlight.size > 0) {
      await Promise.allSettled(this.#inFlight);
      // What follows on that work gets its turn, and a failure that nothing handles reaches the log.
      await new Promise<void>((resume) => startTimer(resume, 0));
    }
  }

  async #ask<Value>(ask: () => Promise<Reply<Value>>): Promise<Value> {
    if (this.isOver) throw endedError();
    const reply = await ask();
    if ("value" in reply) return reply.value;
    const { message, ...facts } = reply.failure;
    throw Object.assign(new Error(message), facts);
  }
}
