import { env } from "cloudflare:workers";
import { parse, serialize } from "hono/utils/cookie";
import { SECOND } from "../../core/limits/units.ts";

/** A workspace's session, the admin's session, or the state of a visit to an identity provider. */
export type CookieKey = `session_${string}` | "admin" | `visit_${string}`;

function isSecure(request: Request): boolean {
  return [request.url, env.QUIRE_PUBLIC_URL].some((url) => url?.startsWith("https:"));
}

// `__Host-` keeps a sibling subdomain from planting one. Cookies ignore ports, so local copies need theirs in the name.
function nameOf(request: Request, key: CookieKey): string {
  return isSecure(request) ? `__Host-quire_${key}` : `quire_${key}_${new URL(request.url).port || 80}`;
}

export function readCookie(request: Request, key: CookieKey): string | undefined {
  const header = request.headers.get("Cookie");
  if (!header) return undefined;
  const name = nameOf(request, key);
  return parse(header, name)[name] || undefined;
}

/** The value of a `Set-Cookie` header. */
export function setCookie(request: Request, key: CookieKey, value: string, lifetimeMs: number): string {
  const options = { path: "/", httpOnly: true, sameSite: "Lax", secure: isSecure(request) } as const;
  return serialize(nameOf(request, key), value, { ...options, maxAge: Math.floor(lifetimeMs / SECOND) });
}

export function clearCookie(request: Request, key: CookieKey): string {
  return setCookie(request, key, "", 0);
}
