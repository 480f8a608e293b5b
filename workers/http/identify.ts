import { env } from "cloudflare:workers";
import { QuireError } from "../../core/errors.ts";
import { findHolder } from "../../core/people/credentials.ts";
import { viewerOfSession } from "../../core/people/discord-roles.ts";
import { isAdminSession } from "../../core/people/sessions.ts";
import { isSameSecret } from "../../core/secrets.ts";
import { ADMIN_TOKEN_VIEWER, type Viewer } from "../../core/viewer.ts";
import { discordServerOf } from "../discord-identity.ts";
import { readCookie } from "./cookies.ts";
import { requireSameOrigin } from "./same-origin.ts";

/** The API and the console. A browser signed in both as the admin and as a user is the admin only here. */
const MANAGING_PATH = /^\/(?:_\/api|_\/console|(?:data\/)?workspace)(?:\/|$)/;

/**
 * Who sent this request to the workspace, or `null` for a visitor. A wrong token is refused; an ended session is
 * a visitor. A write that rests on a cookie must come from this site.
 */
export async function identify(request: Request, workspace: string): Promise<Viewer | null> {
  const token = request.headers.get("Authorization")?.match(/^Bearer +(.+)$/i)?.[1];
  if (token !== undefined) return holderOfToken(token, workspace);

  const viewer = MANAGING_PATH.test(new URL(request.url).pathname)
    ? ((await signedInAdmin(request)) ?? (await signedInUser(request, workspace)))
    : ((await signedInUser(request, workspace)) ?? (await signedInAdmin(request)));
  if (viewer) requireSameOrigin(request);
  return viewer;
}

export function isAdminToken(token: string): boolean {
  return env.QUIRE_ADMIN_TOKEN ? isSameSecret(token, env.QUIRE_ADMIN_TOKEN) : false;
}

export async function isOwnToken(token: string, workspace: string): Promise<boolean> {
  return isAdminToken(token) || Boolean(await findHolder(env, workspace, "token", token));
}

async function holderOfToken(token: string, workspace: string): Promise<Viewer> {
  if (isAdminToken(token)) return ADMIN_TOKEN_VIEWER;
  const holder = await findHolder(env, workspace, "token", token);
  if (holder?.user) return holder.user;
  throw new QuireError("UNAUTHORIZED", "The token is wrong, expired or revoked.");
}

async function signedInUser(request: Request, workspace: string): Promise<Viewer | null> {
  const secret = readCookie(request, `session_${workspace}`);
  const session = secret && (await findHolder(env, workspace, "session", secret));
  return session ? viewerOfSession(env, session, discordServerOf(workspace)) : null;
}

async function signedInAdmin(request: Request): Promise<Viewer | null> {
  const secret = readCookie(request, "admin");
  return secret && (await isAdminSession(env, secret)) ? ADMIN_TOKEN_VIEWER : null;
}
