import { env } from "cloudflare:workers";
import { QuireError } from "../../core/errors.ts";

const READING_METHODS = ["GET", "HEAD", "OPTIONS"];

/** Refuses a write or a WebSocket that another site made a browser send. SameSite alone trusts sibling subdomains. */
export function requireSameOrigin(request: Request): void {
  const isReading = READING_METHODS.includes(request.method) && !request.headers.has("Upgrade");
  if (isReading || isFromHere(request)) return;
  throw new QuireError("FORBIDDEN", "This request came from another site. Reload the page and try again.");
}

function isFromHere({ url, headers }: Request): boolean {
  const site = headers.get("Sec-Fetch-Site");
  if (site !== null && site !== "same-origin" && site !== "none") return false;
  const source = headers.get("Origin") ?? headers.get("Referer");
  // A browser sends at least one of the three. A client that sends none is not being steered by any site.
  if (source === null) return true;
  // A strict referrer policy blanks the origin even of the site's own forms.
  if (source === "null") return site === "same-origin";
  const origin = URL.parse(source)?.origin;
  return [url, env.QUIRE_PUBLIC_URL].some((own) => own && new URL(own).origin === origin);
}
