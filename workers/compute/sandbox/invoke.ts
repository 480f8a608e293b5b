import { exports } from "cloudflare:workers";
import { AsyncLocalStorage } from "node:async_hooks";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Host, Invocation, Report } from "../protocol.ts";
import { isolateName, isolateOf, type Loadable } from "./load.ts";

/** The names of the isolates that one request is calling, once for each call. */
type InFlight = string[];

const inherited = new AsyncLocalStorage<InFlight>();
const byScope = new WeakMap<Scope, InFlight>();

/** Counts all the runs that `work` starts, and the runs that they call, as those of one request. */
export function asOneRequest<Result>(work: () => Result): Result {
  return inherited.run([], work);
}

/** Calls a function's isolate. `connect` makes the run's capability, in a context that its own calls inherit. */
export async function invoke(scope: Scope, fn: Loadable, invocation: Invocation, connect: () => Host): Promise<Report> {
  const inFlight = inherited.getStore() ?? byScope.get(scope) ?? [];
  byScope.set(scope, inFlight);
  const host = inherited.run(inFlight, connect);
  const name = isolateName(fn);
  if (new Set([...inFlight, name]).size > limits.functions.isolatesPerRequest) {
    return exports.IsolateRelay.invoke(fn, invocation, host);
  }

  inFlight.push(name);
  try {
    return await (await isolateOf(fn)).invoke(invocation, host);
  } finally {
    inFlight.splice(inFlight.indexOf(name), 1);
  }
}
