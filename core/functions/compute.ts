import type { Json } from "../json.ts";
import type { Scope } from "../scope.ts";

type RunStatus = "pending" | "running" | "completed" | "failure" | "timeout";

/** What every caller of a function needs to know of its run. */
export interface RunOutcome {
  executionId: string;
  status: RunStatus;
  result: Json;
  error: string | null;
}

/** How the rest of Quire reaches the compute worker. Functions and triggers are named by id or by name. */
export interface Compute {
  executeFunction(scope: Scope, functionRef: string, data: Json): Promise<RunOutcome>;
  executeTrigger(scope: Scope, triggerRef: string, params: Json): Promise<RunOutcome>;
  /** Stores a pending run of an on-demand trigger, and answers without waiting for it. */
  enqueueTrigger(scope: Scope, triggerRef: string, params: Json): Promise<RunOutcome>;
  /** Has the workspace's coordinator look for due work (schedules, runs, expiring records) by this time. */
  wakeAt(scope: Scope, time: number): Promise<void>;
}
