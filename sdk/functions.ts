import type { RunOutcome } from "../core/functions/compute.ts";
import type { Json } from "../core/json.ts";
import { currentScope } from "./current-scope.ts";

export type { RunOutcome };

/** Runs the workspace's functions from a command, a page or a tool. Each is named by its name or its id. */
export const functions = {
  /** Waits for the run. One that fails is not thrown: look at its `status` and `error`. */
  execute(name: string, data: Json = {}): Promise<RunOutcome> {
    const scope = currentScope();
    return scope.compute.executeFunction(scope, name, data);
  },

  /** The same through a trigger, which adds its `triggerParams`. */
  trigger(name: string, params: Json = {}): Promise<RunOutcome> {
    const scope = currentScope();
    return scope.compute.executeTrigger(scope, name, params);
  },

  /** Stores a pending run of a trigger, and does not wait for it. */
  enqueue(name: string, params: Json = {}): Promise<RunOutcome> {
    const scope = currentScope();
    return scope.compute.enqueueTrigger(scope, name, params);
  },
};
