import { limits } from "../limits/index.ts";
import { MINUTE, SECOND } from "../limits/units.ts";
import type { Scope } from "../scope.ts";
import { isSameSecret, sign } from "../secrets.ts";
import type { Viewer } from "../viewer.ts";

/** The name is only for show, so an id is enough. */
type Linked = { id: string; name?: string };

/** A file's lasting address. It opens for anyone if the file is public, and otherwise for admins. */
export function fileUrl(scope: Scope, { id, name }: Linked): string {
  const path = [scope.workspace, id, ...(name ? [name] : [])].map(encodeURIComponent).join("/");
  return `${scope.origin}/_/files/${path}`;
}

export interface LinkOptions {
  lifetimeMs?: number;
  /** Opens for whoever has the link, for a place where the viewer has no session, such as Discord. */
  forAnyone?: boolean;
}

/**
 * A short-lived address of one file, public or private, for a viewer whom the caller has found to be allowed it.
 * It opens only for that viewer, while their roles stay the same; a visitor's opens for anyone. It costs no read.
 */
export async function signedFileUrl(scope: Scope, file: Linked, options: LinkOptions = {}): Promise<string> {
  // By default the end is a whole minute, so a page that is drawn again gives a URL that the browser has cached.
  const endsAt =
    options.lifetimeMs === undefined
      ? Math.ceil((Date.now() + limits.files.linkMs) / MINUTE) * MINUTE
      : Date.now() + Math.min(options.lifetimeMs, limits.files.longestLinkMs);
  const expires = String(Math.ceil(endsAt / SECOND));
  const signature = await signatureOf(scope, file.id, expires, options.forAnyone ? null : scope.viewer);
  return `${fileUrl(scope, file)}?${new URLSearchParams({ expires, signature })}`;
}

/** Whether a signed address's query opens the file for this scope's viewer. */
export async function checkFileLink(
  scope: Scope,
  id: string,
  query: URLSearchParams,
): Promise<"valid" | "expired" | "invalid"> {
  const [expires, signature] = [query.get("expires"), query.get("signature")];
  if (!expires || !signature) return "invalid";
  for (const viewer of new Set([scope.viewer, null])) {
    if (!isSameSecret(signature, await signatureOf(scope, id, expires, viewer))) continue;
    return Number(expires) * SECOND > Date.now() ? "valid" : "expired";
  }
  return "invalid";
}

function signatureOf(scope: Scope, id: string, expires: string, viewer: Viewer | null): Promise<string> {
  const holder = viewer && [viewer.id, ...viewer.roles.toSorted()];
  return sign(scope.env, "file link v1", JSON.stringify([scope.workspace, id, expires, holder]));
}
