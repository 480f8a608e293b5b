import { and, eq, gt, lte, type SQL } from "drizzle-orm";
import { database } from "../db/client.ts";
import { type LinkPurpose, oneTimeLinks } from "../db/schema/people.ts";
import type { Env } from "../env.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { isSameSecret, randomToken, sha256, sign } from "../secrets.ts";
import type { IssuedLink, User } from "./schemas.ts";
import { timeAfter } from "./sessions.ts";

export interface OneTimeLink {
  workspace: string;
  purpose: LinkPurpose;
}

export async function issueLink(scope: Scope, purpose: LinkPurpose, lifetimeMs: number): Promise<IssuedLink> {
  const [secret, expiresAt] = [randomToken(), timeAfter(lifetimeMs)];
  const row = { hash: await sha256(secret), workspace: scope.workspace, expiresAt };
  const db = database(scope.env);
  await db.batch([
    db.delete(oneTimeLinks).where(lte(oneTimeLinks.expiresAt, timeAfter(0))),
    db.insert(oneTimeLinks).values({ ...row, purpose: { v: 1, ...purpose } }),
  ]);
  const path = purpose.kind === "connect-discord" ? "/_/connect" : "/_/sign-in/link";
  return { url: `${scope.origin}${path}/${secret}`, expiresAt };
}

export function issueSignInLink(
  scope: Scope,
  { id, email }: User,
  next?: string,
  lifetimeMs: number = limits.people.issuedLinkMs,
): Promise<IssuedLink> {
  return issueLink(scope, { kind: "sign-in", userId: id, email, next }, lifetimeMs);
}

/** A link that signs a browser in with the powers of the admin token. It dies if that token changes. */
export async function issueAdminLink(scope: Scope, next?: string): Promise<IssuedLink> {
  return issueLink(
    scope,
    { kind: "admin", tokenMark: await adminTokenMark(scope.env), next },
    limits.people.issuedLinkMs,
  );
}

function adminTokenMark(env: Env): Promise<string> {
  return sign(env, "admin link", env.QUIRE_ADMIN_TOKEN ?? "");
}

export function spentLink(): QuireError {
  return new QuireError("EXPIRED", "This link has expired or has already been used. Ask for a new one.");
}

async function isLive(secret: string): Promise<SQL | undefined> {
  return and(eq(oneTimeLinks.hash, await sha256(secret)), gt(oneTimeLinks.expiresAt, timeAfter(0)));
}

/** Looks at a link and leaves it usable, since mail scanners open every link that they see. */
export async function peekLink(env: Env, secret: string): Promise<OneTimeLink> {
  const link = await database(env)
    .select()
    .from(oneTimeLinks)
    .where(await isLive(secret))
    .get();
  if (!link) throw spentLink();
  if (link.purpose.kind === "admin" && !isSameSecret(link.purpose.tokenMark, await adminTokenMark(env)))
    throw spentLink();
  return link;
}

/** Of any number of simultaneous uses, exactly one gets past this. */
export async function spendLink(env: Env, secret: string): Promise<void> {
  const { meta } = await database(env)
    .delete(oneTimeLinks)
    .where(await isLive(secret));
  if (meta.changes === 0) throw spentLink();
}
