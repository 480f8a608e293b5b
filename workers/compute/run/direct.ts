import { QuireError } from "../../../core/errors.ts";
import { forgetFunction, isCurrent, recallFunction } from "../../../core/functions/lookup.ts";
import { storePayload } from "../../../core/functions/payloads.ts";
import { admitRun, finishRun, started } from "../../../core/functions/run-store.ts";
import { ended, type NewRun, newRun, presentRun, type Run } from "../../../core/functions/runs.ts";
import { LIMIT_SETTINGS, limitOf } from "../../../core/functions/settings.ts";
import type { Json } from "../../../core/json.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";
import { requireLoader } from "../sandbox/load.ts";
import { type Job, perform, requireSmallInput } from "./perform.ts";

const NOT_ADMITTED = new QuireError("CONFLICT", "The run was not admitted.");

export function runFunction(scope: Scope, ref: string, data: Json, deadline?: number): Promise<Run> {
  requireSmallInput(scope, data);
  return runDirectly(scope, async () => {
    const fn = await recallFunction(scope, ref);
    const run = newRun(scope, { functionId: fn.id, source: "manual" });
    return { fn, run, input: { v: 1, cause: { kind: "call", data } }, deadline };
  });
}

/** Runs a job while its caller waits. `plan` is asked again if the function that it remembered has changed. */
export async function runDirectly(scope: Scope, plan: () => Promise<Job>): Promise<Run> {
  requireLoader();
  const job = await plan();
  const run = attempt(scope, job);
  // A caller who hangs up does not cut the run off.
  scope.defer(Promise.allSettled([run]));
  try {
    return await run;
  } catch (error) {
    if (error !== NOT_ADMITTED) throw error;
  }
  if (await isCurrent(scope, job.fn)) {
    const limit = `${limitOf(scope.env, "concurrentRuns")} concurrent executions (${LIMIT_SETTINGS.concurrentRuns})`;
    throw new QuireError("RATE_LIMITED", `The workspace has reached the limit of ${limit}.`, { retryAfter: 1 });
  }
  forgetFunction(job.fn.id);
  return runDirectly(scope, plan);
}

/**
 * The code starts at once, and its row is written when it first reaches out, has run for a while, or ends. So a
 * quick run costs one write, and a run that is refused has had no effect.
 */
async function attempt(scope: Scope, job: Job): Promise<Run> {
  const running = started(job.run, job.fn);
  const admit = async (run: NewRun): Promise<void> => {
    const input = await storePayload(scope, run.id, "input", job.input);
    if (!(await admitRun(scope, { ...run, input }, job.fn))) throw NOT_ADMITTED;
  };

  const refusal = Promise.withResolvers<never>();
  let admission: Promise<void> | undefined;
  const admitted = (): Promise<void> => {
    admission ??= admit(running);
    admission.catch(refusal.reject);
    return admission;
  };
  const timer = setTimeout(admitted, limits.functions.unrecordedMs);
  const performance = Promise.race([perform(scope, job, admitted), refusal.promise]);
  const { ending, result } = await performance.finally(() => clearTimeout(timer));

  const run = { ...ended(running, ending), output: await storePayload(scope, running.id, "output", ending.output) };
  await (admission ? admission.then(() => finishRun(scope, run, "running").run()) : admit(run));
  return presentRun(run, { ...ending.output, result });
}
