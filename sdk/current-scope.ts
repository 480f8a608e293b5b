import { AsyncLocalStorage } from "node:async_hooks";
import type { Scope } from "../core/scope.ts";

const scopes = new AsyncLocalStorage<Scope>();

/** Runs an app's code so that `records` and `functions` act in this scope. */
export function runInScope<Result>(scope: Scope, work: () => Result): Result {
  return scopes.run(scope, work);
}

export function currentScope(): Scope {
  const scope = scopes.getStore();
  if (!scope) throw new Error("`records` and `functions` work only inside a command, page or tool handler.");
  return scope;
}
