import { and, eq } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { credentials } from "../db/schema/people.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { instantSchema } from "../restored.ts";
import type { Scope } from "../scope.ts";
import { randomToken } from "../secrets.ts";
import { nameSchema } from "../slug.ts";
import { heldBy, issueCredential, isUnexpired } from "./credentials.ts";
import type { User } from "./schemas.ts";

/** Lets a person, or a scanner of leaked secrets, tell what a token is for. */
const TOKEN_PREFIX = "quire_";

export const tokenInputSchema = z.object({
  name: nameSchema.nullish(),
  expiresAt: instantSchema.refine((time) => Date.parse(time) > Date.now(), "must be in the future").nullish(),
});

export const tokenSchema = z.object({
  id: z.string(),
  name: z.string().nullable(),
  createdAt: z.string(),
  expiresAt: z.string().nullable(),
});

type Token = z.output<typeof tokenSchema>;

export async function createToken(
  scope: Scope,
  user: User,
  { name = null, expiresAt = null }: z.output<typeof tokenInputSchema>,
): Promise<Token & { token: string }> {
  const most = limits.people.tokensPerUser;
  if ((await listTokens(scope, user)).length >= most) {
    throw new QuireError("LIMIT_EXCEEDED", `This user has reached the limit of ${most} tokens. Revoke one first.`);
  }
  const credential = { kind: "token", workspace: scope.workspace, userId: user.id, name, expiresAt } as const;
  const { id, secret, createdAt } = await issueCredential(scope.env, credential, TOKEN_PREFIX + randomToken());
  return { id, name, createdAt, expiresAt, token: secret };
}

export function listTokens(scope: Scope, user: User): Promise<Token[]> {
  const { id, name, createdAt, expiresAt } = credentials;
  return database(scope.env)
    .select({ id, name, createdAt, expiresAt })
    .from(credentials)
    .where(and(heldBy(scope.workspace, user.id, "token"), isUnexpired()))
    .orderBy(id);
}

export async function revokeToken(scope: Scope, user: User, tokenId: string): Promise<void> {
  const where = and(heldBy(scope.workspace, user.id, "token"), eq(credentials.id, tokenId));
  const { meta } = await database(scope.env).delete(credentials).where(where);
  if (meta.changes === 0) throw new QuireError("NOT_FOUND", `This user has no token "${tokenId}".`);
}
