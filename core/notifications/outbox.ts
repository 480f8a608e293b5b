import { and, desc, eq, lt, notInArray, or } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { outboxMessages as outbox } from "../db/schema/outbox.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import { type Paged, pagingSchema } from "../paging.ts";
import type { Scope } from "../scope.ts";

const kindSchema = z.enum(outbox.kind.enumValues);
export type MessageKind = z.output<typeof kindSchema>;

/** Beside these stand the message's own fields, such as `to` and `subject`. */
export const outboxMessageSchema = z.looseObject({ id: z.string(), kind: kindSchema, createdAt: z.string() });
export const outboxQuerySchema = pagingSchema.extend({ kind: kindSchema.optional() });

/** Keeps a message for a developer to read, dropping the oldest. Returns its id. */
export async function keepInOutbox(scope: Scope, kind: MessageKind, message: object): Promise<string> {
  const { outboxMessages, outboxMs } = limits.notifications;
  const db = database(scope.env);
  const id = newId();
  const isOwn = eq(outbox.workspace, scope.workspace);
  const newest = db.select({ id: outbox.id }).from(outbox).where(isOwn).orderBy(desc(outbox.id)).limit(outboxMessages);
  const isOld = lt(outbox.createdAt, new Date(Date.now() - outboxMs).toISOString());
  const createdAt = new Date().toISOString();
  await db.batch([
    db.insert(outbox).values({ id, workspace: scope.workspace, kind, content: { v: 1, message }, createdAt }),
    db.delete(outbox).where(and(isOwn, or(isOld, notInArray(outbox.id, newest)))),
  ]);
  return id;
}

/** Newest first. */
export async function listOutbox(
  scope: Scope,
  { kind, page, pageSize }: z.output<typeof outboxQuerySchema>,
): Promise<Paged<z.output<typeof outboxMessageSchema>>> {
  const db = database(scope.env);
  const where = and(eq(outbox.workspace, scope.workspace), kind && eq(outbox.kind, kind));
  const [rows, total] = await Promise.all([
    db
      .select()
      .from(outbox)
      .where(where)
      .orderBy(desc(outbox.id))
      .limit(pageSize)
      .offset((page - 1) * pageSize),
    db.$count(outbox, where),
  ]);
  const data = rows.map((row) => ({ id: row.id, kind: row.kind, ...row.content.message, createdAt: row.createdAt }));
  return { data, meta: { total, page, pageSize } };
}

export async function clearOutbox(scope: Scope): Promise<void> {
  await database(scope.env).delete(outbox).where(eq(outbox.workspace, scope.workspace));
}
