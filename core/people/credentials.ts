import { and, eq, gt, isNull, lte, or, type SQL } from "drizzle-orm";
import { database } from "../db/client.ts";
import { credentials, type DiscordMembership } from "../db/schema/people.ts";
import type { Env } from "../env.ts";
import { newId } from "../ids.ts";
import { randomToken, sha256 } from "../secrets.ts";
import type { Viewer } from "../viewer.ts";
import { viewerOf } from "./users.ts";

type NewCredential = Omit<typeof credentials.$inferInsert, "hash" | "id" | "createdAt">;

/** Stores a credential. Its secret is returned once and cannot be read again. */
export async function issueCredential(
  env: Env,
  credential: NewCredential,
  secret = randomToken(),
): Promise<{ id: string; secret: string; createdAt: string }> {
  const made = { id: newId(), createdAt: new Date().toISOString() };
  const db = database(env);
  await db.batch([
    db.delete(credentials).where(lte(credentials.expiresAt, made.createdAt)),
    db.insert(credentials).values({ ...credential, ...made, hash: await sha256(secret) }),
  ]);
  return { ...made, secret };
}

export function isUnexpired(): SQL | undefined {
  return or(isNull(credentials.expiresAt), gt(credentials.expiresAt, new Date().toISOString()));
}

export interface Holder {
  hash: string;
  /** The user as they are now, or `null` when the credential has no account behind it. */
  user: Viewer | null;
  discord: DiscordMembership | null;
}

interface HolderRow {
  id: string | null;
  email: string;
  name: string | null;
  roles: string;
  discord: string | null;
}

// Plain SQL, since nearly every request runs it. Nothing is cached, so a change to a user counts at once.
const HOLDER = `
  SELECT u.id, u.email, u.name, u.roles, c.discord
  FROM credentials c LEFT JOIN users u ON u.workspace = c.workspace AND u.id = c.user_id
  WHERE c.hash = ? AND c.workspace = ? AND c.kind = ? AND (c.expires_at IS NULL OR c.expires_at > ?)
    AND (c.user_id IS NULL OR u.id IS NOT NULL)`;

/** Who holds this secret in the workspace, in one read. */
export async function findHolder(
  env: Env,
  workspace: string,
  kind: NewCredential["kind"],
  secret: string,
): Promise<Holder | undefined> {
  const hash = await sha256(secret);
  const row = await env.DB.prepare(HOLDER).bind(hash, workspace, kind, new Date().toISOString()).first<HolderRow>();
  if (!row) return undefined;
  const user = row.id === null ? null : viewerOf({ ...row, id: row.id, roles: JSON.parse(row.roles) });
  return { hash, user, discord: row.discord === null ? null : JSON.parse(row.discord) };
}

export function heldBy(workspace: string, userId: string, kind: NewCredential["kind"]): SQL | undefined {
  return and(eq(credentials.workspace, workspace), eq(credentials.userId, userId), eq(credentials.kind, kind));
}
