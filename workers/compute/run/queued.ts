import { QuireError } from "../../../core/errors.ts";
import { endQueuedRun } from "../../../core/functions/endings.ts";
import { atVersion, openFunction } from "../../../core/functions/lookup.ts";
import { loadPayload } from "../../../core/functions/payloads.ts";
import { findRun } from "../../../core/functions/run-history.ts";
import type { RunInput } from "../../../core/functions/run-input.ts";
import { claimRun, finishRun, started } from "../../../core/functions/run-store.ts";
import { ended, failed, type RunRow } from "../../../core/functions/runs.ts";
import { SECOND } from "../../../core/limits/units.ts";
import type { Scope } from "../../../core/scope.ts";
import { findTrigger } from "../../../core/triggers/lookup.ts";
import type { RetryPolicy } from "../../../core/triggers/types/trigger-type.ts";
import { createScope } from "../../scope.ts";
import { requireLoader } from "../sandbox/load.ts";
import { type Job, perform } from "./perform.ts";

/**
 * Runs a pending run, however often this is called for it. False when the run has to stay pending, because it is not
 * yet due or the workspace is full; the coordinator takes it up later.
 */
export async function deliverRun(workspace: string, runId: string): Promise<boolean> {
  const pending = await findRun(createScope({ workspace, viewer: null, origin: "" }), runId);
  if (pending?.status !== "pending") return true;
  if ((pending.dueAt ?? 0) > Date.now() + SECOND) return false;

  const scope = createScope({ workspace, viewer: null, origin: pending.origin });
  const job = await jobOf(scope, pending);
  if (!job) return true;
  const run = started(pending, job.fn);
  if (!(await claimRun(scope, run))) return false;
  const { ending } = await perform(scope, job);
  await endQueuedRun(scope, run, ending, job.retry);
  return true;
}

/** A run that can never start, because its function is gone for instance, ends here with the reason. */
async function jobOf(scope: Scope, run: RunRow): Promise<(Job & { retry?: RetryPolicy }) | undefined> {
  try {
    requireLoader();
    const [fn, trigger, input] = await Promise.all([
      openFunction(scope, run.functionId).then((latest) => atVersion(scope, latest, run.functionVersion)),
      run.triggerId === null ? undefined : findTrigger(scope, run.triggerId),
      loadPayload<RunInput>(scope, run.id, "input", run.input),
    ]);
    if (!trigger && run.source !== "rerun") throw new QuireError("NOT_FOUND", "Its trigger has been deleted.");
    return { fn, run, input, params: trigger?.metadata.params, retry: trigger?.metadata.retry };
  } catch (error) {
    if (!(error instanceof QuireError)) throw error;
    await finishRun(scope, ended(run, failed(error.code, `Not run. ${error.message}`)), "pending").run();
    return undefined;
  }
}
