import { and, eq, isNull, or, type SQL } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { queuedActions } from "../db/schema/tools.ts";
import { invalid, QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { tooLarge } from "../streams.ts";
import { didYouMean } from "../suggest.ts";
import { bytesOf } from "../text.ts";
import { validate } from "../validate.ts";
import { parseTyped, stringifyTyped } from "./typed-json.ts";

export const newQueuedActionSchema = z.object({
  route: z.string().min(1).max(limits.request.queryStringLength),
  assignee: z.email().toLowerCase().optional(),
  params: z.record(z.string(), z.unknown()).optional(),
});

export const queuedActionSchema = newQueuedActionSchema.extend({ id: z.string(), createdAt: z.string() });

export type QueuedAction = z.output<typeof queuedActionSchema>;

function present(row: typeof queuedActions.$inferSelect): QueuedAction {
  const params = parseTyped(row.params) as QueuedAction["params"];
  return { id: row.id, route: row.route, assignee: row.assignee ?? undefined, params, createdAt: row.createdAt };
}

function withId(scope: Scope, id: string): SQL | undefined {
  return and(eq(queuedActions.workspace, scope.workspace), eq(queuedActions.id, id));
}

function isForViewer({ viewer }: Scope): SQL | undefined {
  if (viewer && viewer.kind !== "user") return undefined;
  return or(isNull(queuedActions.assignee), eq(queuedActions.assignee, viewer?.email?.toLowerCase() ?? ""));
}

function notQueued(id: string): QuireError {
  return new QuireError("NOT_FOUND", `There is no queued action "${id}". It may have been started or withdrawn.`);
}

export async function enqueueAction(scope: Scope, given: z.input<typeof newQueuedActionSchema>): Promise<QueuedAction> {
  const { route, assignee = null, ...input } = validate(newQueuedActionSchema, given);
  const routes = await scope.actionRoutes();
  if (!routes.includes(route)) {
    throw invalid({ field: "route", message: `there is no action "${route}".${didYouMean(route, routes)}` });
  }
  const params = stringifyTyped(input.params);
  const most = limits.tools.queuedParamsBytes;
  if (bytesOf(params) > most) throw tooLarge("The JSON of a queued action's params", most);
  const row = { workspace: scope.workspace, id: newId(), route, assignee, params, createdAt: new Date().toISOString() };
  await database(scope.env).insert(queuedActions).values(row);
  return present(row);
}

/** Takes it off the queue. Of two callers at once, one gets it and the other an error. */
export async function dequeueAction(scope: Scope, id: string): Promise<QueuedAction> {
  const [row] = await database(scope.env).delete(queuedActions).where(withId(scope, id)).returning();
  if (!row) throw notQueued(id);
  return present(row);
}

/** One that is assigned to the viewer, or to nobody. */
export async function getQueuedAction(scope: Scope, id: string): Promise<QueuedAction> {
  const where = and(withId(scope, id), isForViewer(scope));
  const row = await database(scope.env).select().from(queuedActions).where(where).get();
  if (!row) throw notQueued(id);
  return present(row);
}

/** The oldest of those that are assigned to the viewer, or to nobody. */
export async function listQueuedActions(scope: Scope): Promise<QueuedAction[]> {
  const rows = await database(scope.env)
    .select()
    .from(queuedActions)
    .where(and(eq(queuedActions.workspace, scope.workspace), isForViewer(scope)))
    .orderBy(queuedActions.id)
    .limit(limits.tools.queuedActionsShown);
  return rows.map(present);
}
