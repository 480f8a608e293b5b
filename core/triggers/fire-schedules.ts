import { and, eq, isNotNull } from "drizzle-orm";
import { database } from "../db/client.ts";
import { functionTriggers as triggers } from "../db/schema/functions.ts";
import { enqueueRuns } from "../functions/queue.ts";
import type { RunInput } from "../functions/run-input.ts";
import { AFTER_A_CHANGE, insertRun } from "../functions/run-store.ts";
import { newRun } from "../functions/runs.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import type { TriggerRow } from "./lookup.ts";
import { publicMetadata } from "./metadata.ts";
import { nextTime, scheduleOf } from "./schedule.ts";

/** Stores one run for each schedule that is due, however many ticks it missed. Gives the time of the next. */
export async function fireSchedules(scope: Scope): Promise<number> {
  const soonest = await database(scope.env)
    .select()
    .from(triggers)
    .where(and(eq(triggers.workspace, scope.workspace), isNotNull(triggers.nextRunAt), eq(triggers.enabled, true)))
    .orderBy(triggers.nextRunAt)
    .limit(limits.functions.sweepRuns);
  const times = await Promise.all(soonest.map((trigger) => fireIfDue(scope, trigger)));
  const mayBeMoreDue = (soonest[limits.functions.sweepRuns - 1]?.nextRunAt ?? Infinity) <= Date.now();
  return mayBeMoreDue ? Date.now() : Math.min(...times);
}

async function fireIfDue(scope: Scope, trigger: TriggerRow): Promise<number> {
  const [due, now] = [trigger.nextRunAt ?? Infinity, Date.now()];
  if (due > now) return due;

  const schedule = scheduleOf(publicMetadata(trigger.metadata));
  const next = nextTime(schedule, due, now);
  const input: RunInput = {
    v: 1,
    cause: {
      kind: "schedule",
      expression: schedule.expression,
      scheduledAt: new Date(due).toISOString(),
      lastRun: trigger.lastRunAt === null ? null : new Date(trigger.lastRunAt).toISOString(),
    },
  };
  const { functionId, id: triggerId, executionType: triggerType } = trigger;
  const run = newRun(scope, { functionId, triggerId, triggerType, source: "scheduled" });
  // The run is stored only by whoever moves the schedule on, so a repeated alarm cannot fire it twice.
  const [moved] = await scope.env.DB.batch([
    scope.env.DB.prepare(
      "UPDATE function_triggers SET next_run_at = ?, last_run_at = ? WHERE id = ? AND next_run_at = ? AND enabled",
    ).bind(next, now, triggerId, due),
    insertRun(scope, { ...run, input: JSON.stringify(input) }, AFTER_A_CHANGE),
  ]);
  if (moved?.meta.changes) scope.defer(enqueueRuns(scope, [run.id]));
  return next ?? Infinity;
}
