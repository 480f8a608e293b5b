import { recallFunction } from "../../../core/functions/lookup.ts";
import type { Cause } from "../../../core/functions/run-input.ts";
import { queueRun } from "../../../core/functions/run-store.ts";
import { type NewRun, newRun, presentRun, type Run } from "../../../core/functions/runs.ts";
import type { Json } from "../../../core/json.ts";
import type { Scope } from "../../../core/scope.ts";
import { type OpenedTrigger, openTrigger, requireEnabled, requireTrigger } from "../../../core/triggers/lookup.ts";
import { requireLoader } from "../sandbox/load.ts";
import { runDirectly } from "./direct.ts";
import { requireSmallInput } from "./perform.ts";

export interface Firing {
  trigger: OpenedTrigger;
  cause: Cause;
  deliveryKey?: string | null;
}

/** Any type of trigger can be fired by hand, with `params` as the run's `executionParams`. */
export async function firingByHand(scope: Scope, ref: string, params: Json): Promise<Firing> {
  requireSmallInput(scope, params);
  const trigger = await openTrigger(scope, await requireTrigger(scope, ref));
  requireEnabled(trigger);
  return { trigger, cause: { kind: "call", data: params } };
}

export function fireAndWait(scope: Scope, firing: Firing): Promise<Run> {
  const { trigger, cause } = firing;
  return runDirectly(scope, async () => ({
    fn: await recallFunction(scope, trigger.functionId),
    run: runOf(scope, firing),
    input: { v: 1, cause },
    params: trigger.metadata.params,
  }));
}

export async function fireAndQueue(scope: Scope, firing: Firing): Promise<Run> {
  requireLoader();
  const run = runOf(scope, firing);
  await queueRun(scope, run, { v: 1, cause: firing.cause });
  return presentRun(run);
}

function runOf(scope: Scope, { trigger, deliveryKey = null }: Firing): NewRun {
  const { functionId, id: triggerId, executionType: triggerType } = trigger;
  return newRun(scope, { functionId, triggerId, triggerType, source: "trigger", deliveryKey });
}
