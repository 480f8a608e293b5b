import { and, count, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { isDuplicate } from "../db/conflicts.ts";
import { contains } from "../db/contains.ts";
import { credentials, users } from "../db/schema/people.ts";
import { QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import { type Paged, pagingSchema } from "../paging.ts";
import type { Scope } from "../scope.ts";
import type { Viewer } from "../viewer.ts";
import type { User, UserChanges, UserInput } from "./schemas.ts";

const { workspace: _, ...userColumns } = getTableColumns(users);

/** Each of these names at most one user of a workspace. */
type UserKey = "id" | "email" | "discordId" | "oidcSubject";
const USER_KEYS: readonly UserKey[] = ["id", "email", "discordId", "oidcSubject"];

function having(scope: Scope, key: UserKey, value: string): SQL | undefined {
  return and(eq(users.workspace, scope.workspace), eq(users[key], value));
}

export function findUser(scope: Scope, key: UserKey, value: string): Promise<User | undefined> {
  return database(scope.env)
    .select(userColumns)
    .from(users)
    .where(having(scope, key, value))
    .get();
}

/** A user may be named by email as well as by id. */
export async function getUser(scope: Scope, idOrEmail: string): Promise<User> {
  const user = await (idOrEmail.includes("@")
    ? findUser(scope, "email", idOrEmail.toLowerCase())
    : findUser(scope, "id", idOrEmail));
  if (!user) throw noSuchUser(idOrEmail);
  return user;
}

function noSuchUser(name: string): QuireError {
  return new QuireError("NOT_FOUND", `There is no user "${name}".`);
}

export async function createUser(scope: Scope, input: UserInput): Promise<User> {
  const { id = newId(), roles = [], createdAt = new Date().toISOString(), updatedAt = createdAt } = input;
  const values = { ...input, workspace: scope.workspace, id, roles, createdAt, updatedAt };
  const [user] = await database(scope.env).insert(users).values(values).onConflictDoNothing().returning(userColumns);
  if (!user) throw await explainClash(scope, input);
  return user;
}

export async function updateUser(scope: Scope, idOrEmail: string, changes: UserChanges): Promise<User> {
  const { id } = await getUser(scope, idOrEmail);
  const [user] = await database(scope.env)
    .update(users)
    .set({ ...changes, updatedAt: new Date().toISOString() })
    .where(having(scope, "id", id))
    .returning(userColumns)
    .catch(async (error: unknown) => {
      throw isDuplicate(error) ? await explainClash(scope, changes, id) : error;
    });
  if (!user) throw noSuchUser(idOrEmail);
  return user;
}

async function explainClash(scope: Scope, wanted: Partial<UserInput>, ownId?: string): Promise<QuireError> {
  for (const field of USER_KEYS) {
    const value = wanted[field];
    const holder = value ? await findUser(scope, field, value) : undefined;
    if (!holder || holder.id === ownId) continue;
    const details = [{ field, message: "belongs to another user" }];
    return new QuireError("CONFLICT", `There is already a user with the ${field} "${value}".`, { details });
  }
  return new QuireError("CONFLICT", "Another user changed at the same moment. Try again.");
}

/** Their tokens and sessions go with them. */
export async function deleteUser(scope: Scope, idOrEmail: string): Promise<void> {
  const { id } = await getUser(scope, idOrEmail);
  const db = database(scope.env);
  await db.batch([
    db.delete(credentials).where(and(eq(credentials.workspace, scope.workspace), eq(credentials.userId, id))),
    db.delete(users).where(having(scope, "id", id)),
  ]);
}

export const userQuerySchema = pagingSchema.extend({
  email: z.string().toLowerCase().optional(),
  discordId: z.string().optional(),
  role: z.string().optional(),
  /** Part of a name or an email address. */
  search: z.string().optional(),
});

export async function listUsers(scope: Scope, query: z.output<typeof userQuerySchema>): Promise<Paged<User>> {
  const { page, pageSize, email, discordId, role, search } = query;
  const where = and(
    eq(users.workspace, scope.workspace),
    email ? eq(users.email, email) : undefined,
    discordId ? eq(users.discordId, discordId) : undefined,
    role ? sql`${role} IN (SELECT value FROM json_each(${users.roles}))` : undefined,
    search ? contains(sql`${users.email} || ' ' || ifnull(${users.name}, '')`, search) : undefined,
  );
  const db = database(scope.env);
  const [data, [counted]] = await db.batch([
    db
      .select(userColumns)
      .from(users)
      .where(where)
      .orderBy(users.email)
      .limit(pageSize)
      .offset((page - 1) * pageSize),
    db.select({ total: count() }).from(users).where(where),
  ]);
  return { data, meta: { total: counted?.total ?? 0, page, pageSize } };
}

export function viewerOf({ id, email, name, roles }: Pick<User, "id" | "email" | "name" | "roles">): Viewer {
  return { kind: "user", id, email, name, roles };
}
