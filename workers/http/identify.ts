import { env } from "cloudflare:workers";
import { QuireError } from "../../core/errors.ts";
import { findHolder } from "../../core/people/credentials.ts";
import { isSameSecret } from "../../core/secrets.ts";
import { ADMIN_TOKEN_VIEWER, type Viewer } from "../../core/viewer.ts";

/** Who sent this request to the workspace, or `null` for a visitor. A wrong token is refused, not ignored. */
export async function identify(request: Request, workspace: string): Promise<Viewer | null> {
  const token = request.headers.get("Authorization")?.match(/^Bearer +(.+)$/i)?.[1];
  if (token === undefined) return null;
  if (env.QUIRE_ADMIN_TOKEN && isSameSecret(token, env.QUIRE_ADMIN_TOKEN)) return ADMIN_TOKEN_VIEWER;
  const holder = await findHolder(env, workspace, "token", token);
  if (holder?.user) return holder.user;
  throw new QuireError("UNAUTHORIZED", "The token is wrong, expired or revoked.");
}
