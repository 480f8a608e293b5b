import type { JSX } from "hono/jsx/jsx-runtime";
import type { Upload } from "../../../core/view/source.ts";
import { contentDisposition } from "../../http/file-response.ts";
import { HEADER } from "./protocol.ts";

// There is no `form-action`: browsers apply it to the redirect after a form, and an action may lead off the site.
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "connect-src 'self'",
  "img-src * data:",
  "media-src * data:",
  "frame-src 'self' https://www.youtube-nocookie.com https://player.vimeo.com",
  "frame-ancestors 'self'",
  "base-uri 'none'",
].join("; ");

/** What a view shows depends on who asks, so no cache may keep it. */
export const PRIVATE = { "Cache-Control": "private, no-store", "X-Content-Type-Options": "nosniff" };

const PAGE_HEADERS = {
  ...PRIVATE,
  "Content-Type": "text/html; charset=utf-8",
  "Content-Security-Policy": CONTENT_SECURITY_POLICY,
  "Referrer-Policy": "same-origin",
};

export function isPartial(request: Request): boolean {
  return request.headers.has(HEADER.partial);
}

export async function htmlResponse(document: JSX.Element, status: number, more?: HeadersInit): Promise<Response> {
  const response = new Response(`<!doctype html>${await document.toString()}`, { status, headers: PAGE_HEADERS });
  if (more) for (const [name, value] of new Headers(more)) response.headers.append(name, value);
  return response;
}

/** The script is told where to go, since `fetch` would follow a redirect by itself, even off the site. */
export function redirectResponse(request: Request, href: string): Response {
  const url = new URL(href, request.url);
  const location =
    href.startsWith("/") && !url.pathname.startsWith("//") && url.origin === new URL(request.url).origin
      ? url.pathname + url.search + url.hash
      : url.href;
  return isPartial(request)
    ? new Response(null, { status: 204, headers: { ...PRIVATE, [HEADER.location]: location } })
    : new Response(null, { status: 303, headers: { ...PRIVATE, Location: location } });
}

export function downloadResponse({ name, type, stream }: Omit<Upload, "bytes">): Response {
  const headers = { ...PRIVATE, "Content-Type": type, "Content-Disposition": contentDisposition("attachment", name) };
  return new Response(stream(), { headers });
}
