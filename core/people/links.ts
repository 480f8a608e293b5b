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

export async function issueLink(scope: Scope, purpose: LinkPurpose, lifetimeMs: number): Promise<IssuedLink> {
  const [secret, expiresAt] = [randomToken(), timeAfter(lifetimeMs)];
  const row = { hash: await sha256(secret), workspace: scope.workspace, expiresAt };
  const db = database(scope.env);
  await db.batch([
    db.delete(oneTimeLinks).where(lte(oneTimeLinks.expiresAt, timeAfter(0))),
    db.insert(oneTimeLinks).values({ ...row, purpose: { v: 1, ...purpose } }),
  ]);
  const path = purpose.kind === "connect-discord" ? "/_/connect" : "/_/sign-in/link";
  return { url: `${scope.origin}${path}/${scope.workspace}/${secret}`, expiresAt };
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

async function isLive({ workspace }: Scope, secret: string): Promise<SQL | undefined> {
  const isThisOne = and(eq(oneTimeLinks.hash, await sha256(secret)), eq(oneTimeLinks.workspace, workspace));
  return and(isThisOne, gt(oneTimeLinks.expiresAt, timeAfter(0)));
}

/** What a link is for. It stays usable, since mail scanners open every link that they see. */
export async function peekLink(scope: Scope, secret: string): Promise<LinkPurpose> {
  const isWanted = await isLive(scope, secret);
  const link = await database(scope.env).select().from(oneTimeLinks).where(isWanted).get();
  if (!link) throw spentLink();
  const { purpose } = link;
  if (purpose.kind === "admin" && !isSameSecret(purpose.tokenMark, await adminTokenMark(scope.env))) throw spentLink();
  return purpose;
}

/** Of any number of simultaneous uses, exactly one gets past this. */
export async function spendLink(scope: Scope, secret: string): Promise<void> {
  const isWanted = await isLive(scope, secret);
  const { meta } = await database(scope.env).delete(oneTimeLinks).where(isWanted);
  if (meta.changes === 0) throw spentLink();
}
