import { and, eq, isNotNull, lt, lte, or, type SQL } from "drizzle-orm";
import { database } from "../db/client.ts";
import { functionRuns as runs } from "../db/schema/functions.ts";
import { isLocal } from "../env.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { findTrigger } from "../triggers/lookup.ts";
import { endQueuedRun } from "./endings.ts";
import { IN_R2 } from "./payloads.ts";
import { requireRun } from "./run-history.ts";
import { discardPayloads, firstStart } from "./run-store.ts";
import { failed, type RunRow } from "./runs.ts";
import { limitOf } from "./settings.ts";

const CUT_OFF = failed(
  "INTERRUPTED",
  "The run was interrupted: the server stopped before it ended. Some of its work may have been done.",
);

/** The ids of some of the runs that have been due to start since before `time`, oldest first. */
export function overdueRuns(scope: Scope, time: number): Promise<string[]> {
  return openRuns(scope, "pending", lte(runs.dueAt, time));
}

async function openRuns(scope: Scope, status: "pending" | "running", filter: SQL | undefined): Promise<string[]> {
  const rows = await database(scope.env)
    .select({ id: runs.id })
    .from(runs)
    .where(and(eq(runs.workspace, scope.workspace), eq(runs.status, status), isNotNull(runs.dueAt), filter))
    .orderBy(runs.dueAt)
    .limit(limits.functions.sweepRuns);
  return rows.map(({ id }) => id);
}

/** Marks the runs that have lost their server: those that should have ended by now, or began before a local restart. */
export async function markCutOffRuns(scope: Scope): Promise<void> {
  const isLost = or(lte(runs.dueAt, Date.now()), isLocal(scope.env) ? lt(runs.startedAt, firstStart()) : undefined);
  for (const id of await openRuns(scope, "running", isLost)) {
    const run = await requireRun(scope, id);
    const trigger = run.triggerId === null ? undefined : await findTrigger(scope, run.triggerId);
    await endQueuedRun(scope, run, CUT_OFF, trigger?.metadata.retry);
  }
}

/** Deletes a batch of old runs, and the replaced code that only they could need. Gives the time to do so again. */
export async function pruneRuns(scope: Scope): Promise<number> {
  const { DB } = scope.env;
  const before = Math.max(0, Date.now() - limitOf(scope.env, "runRetentionMs"));
  // An id starts with its time, so the primary key finds the old rows.
  const time = before.toString(16).padStart(12, "0");
  const firstKeptId = `${time.slice(0, 8)}-${time.slice(8)}`;
  const [pruned] = await DB.batch<Pick<RunRow, "id" | "input" | "output">>([
    DB.prepare(
      `DELETE FROM function_runs WHERE workspace = ?1 AND id IN
         (SELECT id FROM function_runs WHERE workspace = ?1 AND id < ?2 AND due_at IS NULL LIMIT ?3)
       RETURNING id, iif(input = ?4, input, '') AS input, iif(output = ?4, output, '') AS output`,
    ).bind(scope.workspace, firstKeptId, limits.functions.pruneRuns, IN_R2),
    DB.prepare("DELETE FROM function_versions WHERE workspace = ? AND replaced_at < ?").bind(scope.workspace, before),
  ]);
  await discardPayloads(scope, pruned?.results ?? []);
  return pruned?.results.length === limits.functions.pruneRuns ? Date.now() : Infinity;
}
