import { limits } from "../limits/index.ts";
import { SECOND } from "../limits/units.ts";
import type { Scope } from "../scope.ts";
import type { RetryPolicy } from "../triggers/types/trigger-type.ts";
import { loadPayload, storePayload } from "./payloads.ts";
import { enqueueRuns } from "./queue.ts";
import type { RunInput } from "./run-input.ts";
import { AFTER_A_CHANGE, finishRun, insertRun } from "./run-store.ts";
import { CHAIN_TOO_DEEP, type Ending, ended, newRun, type RunRow } from "./runs.ts";

/** Ends a running run that came through the Queue. Its next attempt, if it gets one, is stored in the same batch. */
export async function endQueuedRun(scope: Scope, run: RunRow, ending: Ending, retry?: RetryPolicy): Promise<void> {
  const output = await storePayload(scope, run.id, "output", ending.output);
  const finish = finishRun(scope, { ...ended(run, ending), output }, "running");
  const mayYetSucceed = ending.status !== "completed" && ending.errorCode !== CHAIN_TOO_DEEP;
  const isRetried = retry && mayYetSucceed && run.source !== "rerun" && run.attempt <= retry.attempts;
  if (!isRetried) {
    await finish.run();
    return;
  }

  const delaySeconds = Math.min(retry.delaySeconds * 2 ** (run.attempt - 1), limits.functions.retryDelaySeconds);
  const { functionId, triggerId, triggerType, source, depth, origin } = run;
  const next = newRun(scope, { functionId, triggerId, triggerType, source, depth, origin, attempt: run.attempt + 1 });
  const input = await loadPayload<RunInput>(scope, run.id, "input", run.input);
  const row = {
    ...next,
    dueAt: next.createdAt + delaySeconds * SECOND,
    input: await storePayload(scope, next.id, "input", input),
  };
  await scope.env.DB.batch([finish, insertRun(scope, row, AFTER_A_CHANGE)]);
  scope.defer(enqueueRuns(scope, [next.id], delaySeconds));
}
