import { and, count, desc, eq, inArray, or, type SQL, sql } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { toolRuns } from "../db/schema/tools.ts";
import { QuireError } from "../errors.ts";
import { type Paged, pagingSchema } from "../paging.ts";
import type { Scope } from "../scope.ts";
import { isOpen, type RunEntry, runStatusSchema } from "./schemas.ts";

type Row = typeof toolRuns.$inferSelect;

function toRow(scope: Scope, { user, params, answers, result, error, ...entry }: RunEntry): Row {
  const report = { version: 1 as const, params, answers, result, error };
  return { ...entry, workspace: scope.workspace, userId: user.id, userEmail: user.email, userName: user.name, report };
}

function toEntry({ workspace: _workspace, userId, userEmail, userName, report, ...row }: Row): RunEntry {
  const { version: _version, ...told } = report;
  return { ...row, user: { id: userId, email: userEmail, name: userName }, ...told };
}

function withId(scope: Scope, id: string): SQL | undefined {
  return and(eq(toolRuns.workspace, scope.workspace), eq(toolRuns.id, id));
}

/** `false` when a run with this id has begun before. */
export async function recordStart(scope: Scope, entry: RunEntry): Promise<boolean> {
  const { meta } = await database(scope.env).insert(toolRuns).values(toRow(scope, entry)).onConflictDoNothing();
  return meta.changes > 0;
}

export async function recordEnd(scope: Scope, entry: RunEntry): Promise<void> {
  const { status, endedAt, report } = toRow(scope, entry);
  await database(scope.env).update(toolRuns).set({ status, endedAt, report }).where(withId(scope, entry.id));
}

export function noSuchRun(id: string): QuireError {
  return new QuireError("NOT_FOUND", `There is no run "${id}".`);
}

export async function readEntry(scope: Scope, id: string): Promise<RunEntry> {
  const row = await database(scope.env).select().from(toolRuns).where(withId(scope, id)).get();
  if (!row) throw noSuchRun(id);
  return toEntry(row);
}

export const historyQuerySchema = pagingSchema.extend({
  tree: z.string().optional(),
  route: z.string().optional(),
  userId: z.string().optional(),
  /** `running` and `waiting` each find every run that has not ended. */
  status: runStatusSchema.optional(),
  /** Part of a route, an action's name or a user's email address. */
  search: z.string().optional(),
});

export type HistoryQuery = z.output<typeof historyQuerySchema>;

/** Newest first. A run that has not ended is as it was at its start: its Durable Object knows the rest. */
export async function readEntries(scope: Scope, query: HistoryQuery): Promise<Paged<RunEntry>> {
  const { page, pageSize, tree, route, userId, status, search } = query;
  const searched = [toolRuns.route, toolRuns.name, toolRuns.userEmail];
  const where = and(
    eq(toolRuns.workspace, scope.workspace),
    tree ? eq(toolRuns.tree, tree) : undefined,
    route ? eq(toolRuns.route, route) : undefined,
    userId ? eq(toolRuns.userId, userId) : undefined,
    status ? inArray(toolRuns.status, isOpen(status) ? ["running", "waiting"] : [status]) : undefined,
    search ? or(...searched.map((column) => sql`instr(lower(${column}), lower(${search}))`)) : undefined,
  );
  const db = database(scope.env);
  const newestFirst = db.select().from(toolRuns).where(where).orderBy(desc(toolRuns.startedAt), desc(toolRuns.id));
  const [rows, [counted]] = await db.batch([
    newestFirst.limit(pageSize).offset((page - 1) * pageSize),
    db.select({ total: count() }).from(toolRuns).where(where),
  ]);
  return { data: rows.map(toEntry), meta: { total: counted?.total ?? 0, page, pageSize } };
}
