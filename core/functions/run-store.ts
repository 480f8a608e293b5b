import { getTableColumns } from "drizzle-orm";
import { isDuplicate } from "../db/conflicts.ts";
import { functionRuns } from "../db/schema/functions.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import type { OpenedFunction } from "./lookup.ts";
import { IN_R2, payloadKey, storePayload } from "./payloads.ts";
import { enqueueRuns } from "./queue.ts";
import type { RunInput } from "./run-input.ts";
import type { NewRun, RunRow } from "./runs.ts";
import { limitOf } from "./settings.ts";

/** An SQL condition, with a `?` for each parameter. */
interface Condition {
  sql: string;
  params: readonly unknown[];
}

const COLUMNS = Object.entries(getTableColumns(functionRuns)).map(([key, { name }]) => ({ key, name }));
const INSERT = `INSERT INTO function_runs (${COLUMNS.map(({ name }) => name)}) SELECT ${COLUMNS.map(() => "?")}`;

/** For a batch: holds when the statement before this one changed a row. */
export const AFTER_A_CHANGE: Condition = { sql: "changes() > 0", params: [] };

export function insertRun(scope: Scope, run: RunRow, when: Condition = { sql: "1", params: [] }): D1PreparedStatement {
  const values = COLUMNS.map(({ key }) => run[key as keyof RunRow]);
  return scope.env.DB.prepare(`${INSERT} WHERE ${when.sql}`).bind(...values, ...when.params);
}

/** Stores a pending run and hands it to the Queue. */
export async function queueRun(scope: Scope, run: NewRun, input: RunInput): Promise<void> {
  await store(scope, { ...run, input: await storePayload(scope, run.id, "input", input) });
  scope.defer(enqueueRuns(scope, [run.id]));
}

/** Stores a run that skips the Queue. It does not if the workspace is full, or if `fn` has changed since it was read. */
export function admitRun(scope: Scope, run: RunRow, fn: OpenedFunction): Promise<boolean> {
  const room = hasRoom(scope);
  return store(scope, run, {
    sql: `EXISTS (SELECT 1 FROM functions WHERE id = ? AND revision = ?) AND ${room.sql}`,
    params: [fn.id, fn.revision, ...room.params],
  });
}

let firstStartAt: number | undefined;

/** No run that this isolate started is older than this. */
export function firstStart(): number {
  firstStartAt ??= Date.now();
  return firstStartAt;
}

/** The run as it is once `fn` has begun. */
export function started<Row extends NewRun>(run: Row, fn: Pick<OpenedFunction, "version" | "timeoutMs">): Row {
  const now = Math.max(firstStart(), Date.now());
  const dueAt = now + fn.timeoutMs + limits.functions.cutOffGraceMs;
  return { ...run, status: "running", functionVersion: fn.version, startedAt: now, dueAt };
}

/** Moves a pending run to running. Only one of any number of deliveries succeeds, and none while the workspace is full. */
export async function claimRun(scope: Scope, run: RunRow): Promise<boolean> {
  const room = hasRoom(scope);
  const { meta } = await scope.env.DB.prepare(
    `UPDATE function_runs SET status = 'running', function_version = ?, started_at = ?, due_at = ?
     WHERE workspace = ? AND id = ? AND status = 'pending' AND ${room.sql}`,
  )
    .bind(run.functionVersion, run.startedAt, run.dueAt, scope.workspace, run.id, ...room.params)
    .run();
  return meta.changes > 0;
}

/** Writes a run's ending, if it is still in the status that the caller saw. */
export function finishRun(scope: Scope, run: NewRun, from: "pending" | "running"): D1PreparedStatement {
  return scope.env.DB.prepare(
    `UPDATE function_runs SET status = ?, output = ?, error = ?, error_code = ?, ended_at = ?, due_at = NULL
     WHERE workspace = ? AND id = ? AND status = ?`,
  ).bind(run.status, run.output, run.error, run.errorCode, run.endedAt, scope.workspace, run.id, from);
}

function hasRoom(scope: Scope): Condition {
  return {
    sql: "(SELECT count(*) FROM function_runs WHERE workspace = ? AND status = 'running' AND due_at > ?) < ?",
    params: [scope.workspace, Date.now(), limitOf(scope.env, "concurrentRuns")],
  };
}

async function store(scope: Scope, run: RunRow, when?: Condition): Promise<boolean> {
  try {
    if ((await insertRun(scope, run, when).run()).meta.changes > 0) return true;
  } catch (error) {
    if (!isDuplicate(error, "function_runs.delivery_key")) throw error;
    await discardPayloads(scope, [run]);
    throw new QuireError("CONFLICT", "This signed request has been received before, so it is refused as a replay.");
  }
  await discardPayloads(scope, [run]);
  return false;
}

export async function discardPayloads(
  scope: Scope,
  runs: readonly Pick<RunRow, "id" | "input" | "output">[],
): Promise<void> {
  const keys = runs.flatMap((run) =>
    (["input", "output"] as const).filter((part) => run[part] === IN_R2).map((part) => payloadKey(scope, run.id, part)),
  );
  if (keys.length > 0) await scope.env.FILES.delete(keys);
}
