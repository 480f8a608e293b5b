import { inArray } from "drizzle-orm";
import { database } from "../db/client.ts";
import { credentials, type DiscordMembership } from "../db/schema/people.ts";
import type { Env } from "../env.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { randomToken, sha256 } from "../secrets.ts";
import { findHolder, heldBy, issueCredential } from "./credentials.ts";
import type { User } from "./schemas.ts";

export interface Session {
  /** What the browser's cookie holds. */
  secret: string;
  lifetimeMs: number;
}

/** Whom a session is for: a user, a member of the Discord server, or one person who is both. */
export interface SignedIn {
  user?: User;
  discord?: DiscordMembership;
  /** An earlier end than usual. */
  longestMs?: number;
}

/** Stands for every workspace. No slug can be this. */
const DEPLOYMENT = "_";

export function timeAfter(ms: number): string {
  return new Date(Date.now() + ms).toISOString();
}

export async function startSession(scope: Scope, { user, discord, longestMs = Infinity }: SignedIn): Promise<Session> {
  const lifetimeMs = Math.min(limits.people.sessionMs, longestMs);
  const session = { workspace: scope.workspace, userId: user?.id, discord, expiresAt: timeAfter(lifetimeMs) };
  const { secret } = await issueCredential(scope.env, { kind: "session", ...session });
  return { secret, lifetimeMs };
}

// The admin token is part of what is hashed, so changing the token ends every session that came from it.
function withAdminToken(env: Env, secret: string): string {
  return `${secret}\n${env.QUIRE_ADMIN_TOKEN ?? ""}`;
}

/** A session with all the powers of the admin token. */
export async function startAdminSession(env: Env): Promise<Session> {
  const [secret, lifetimeMs] = [randomToken(), limits.people.adminSessionMs];
  const session = { kind: "session", workspace: DEPLOYMENT, expiresAt: timeAfter(lifetimeMs) } as const;
  await issueCredential(env, session, withAdminToken(env, secret));
  return { secret, lifetimeMs };
}

export async function isAdminSession(env: Env, secret: string): Promise<boolean> {
  return (await findHolder(env, DEPLOYMENT, "session", withAdminToken(env, secret))) !== undefined;
}

/** Ends the sessions of one browser. */
export async function endSessions(env: Env, { user, admin }: { user?: string; admin?: string }): Promise<void> {
  const secrets = [user, admin && withAdminToken(env, admin)].filter((secret) => secret !== undefined);
  if (secrets.length === 0) return;
  await database(env)
    .delete(credentials)
    .where(inArray(credentials.hash, await Promise.all(secrets.map(sha256))));
}

/** Signs a user out of every browser. */
export async function endSessionsOf(scope: Scope, user: User): Promise<void> {
  await database(scope.env)
    .delete(credentials)
    .where(heldBy(scope.workspace, user.id, "session"));
}
