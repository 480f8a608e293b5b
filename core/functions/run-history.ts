import { and, count, desc, eq, getTableColumns, type SQL } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { functionRuns as runs } from "../db/schema/functions.ts";
import { QuireError } from "../errors.ts";
import type { Json } from "../json.ts";
import { limits } from "../limits/index.ts";
import { type Paged, pagingSchema } from "../paging.ts";
import type { Scope } from "../scope.ts";
import { IN_R2, loadPayload } from "./payloads.ts";
import { type NewRun, NO_OUTPUT, presentRun, type Run, type RunOutput, type RunRow, runStatusSchema } from "./runs.ts";

const pageSize = z.coerce.number().pipe(z.int().min(1).max(limits.functions.runsPageSize));

export const runQuerySchema = pagingSchema.extend({
  pageSize: pageSize.default(limits.request.defaultPageSize),
  limit: pageSize.optional().describe("The same as pageSize."),
  status: runStatusSchema.optional(),
});

/** In a list, a run whose output is in R2 comes without it, and says so. */
export type ListedRun = Run & { outputOmitted?: true };

const { input: _input, ...ALL_BUT_INPUT } = getTableColumns(runs);

export function findRun(scope: Scope, id: string): Promise<RunRow | undefined> {
  return database(scope.env)
    .select()
    .from(runs)
    .where(and(eq(runs.workspace, scope.workspace), eq(runs.id, id)))
    .get();
}

export async function requireRun(scope: Scope, id: string): Promise<RunRow> {
  const run = await findRun(scope, id);
  if (!run) throw new QuireError("NOT_FOUND", `There is no run "${id}". Old runs are pruned.`);
  return run;
}

export async function getRun(scope: Scope, id: string): Promise<Run & { runData: Json; rerunCount: number }> {
  const [run, reruns] = await Promise.all([requireRun(scope, id), countRuns(scope, eq(runs.rerunOf, id))]);
  const output = run.output === null ? NO_OUTPUT : await loadPayload<RunOutput>(scope, id, "output", run.output);
  return { ...presentRun(run, output), runData: output.result, rerunCount: reruns };
}

/** Runs, newest first. */
export async function listRuns(
  scope: Scope,
  of: { functionId?: string; triggerId?: string; rerunOf?: string },
  { page, status, ...query }: z.output<typeof runQuerySchema>,
): Promise<Paged<ListedRun>> {
  const size = query.limit ?? query.pageSize;
  const filter = and(
    of.functionId ? eq(runs.functionId, of.functionId) : undefined,
    of.triggerId ? eq(runs.triggerId, of.triggerId) : undefined,
    of.rerunOf ? eq(runs.rerunOf, of.rerunOf) : undefined,
    status && eq(runs.status, status),
  );
  const [rows, total] = await Promise.all([
    database(scope.env)
      .select(ALL_BUT_INPUT)
      .from(runs)
      .where(and(eq(runs.workspace, scope.workspace), filter))
      .orderBy(desc(runs.id))
      .limit(size)
      .offset((page - 1) * size),
    countRuns(scope, filter),
  ]);
  return { data: rows.map(listed), meta: { total, page, pageSize: size } };
}

function listed(run: NewRun): ListedRun {
  if (run.output === IN_R2) return { ...presentRun(run), outputOmitted: true };
  return presentRun(run, run.output === null ? NO_OUTPUT : JSON.parse(run.output));
}

async function countRuns(scope: Scope, filter: SQL | undefined): Promise<number> {
  const [row] = await database(scope.env)
    .select({ total: count() })
    .from(runs)
    .where(and(eq(runs.workspace, scope.workspace), filter));
  return row?.total ?? 0;
}
