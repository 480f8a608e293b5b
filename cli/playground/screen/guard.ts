import { createMiddleware } from "hono/factory";
import { isLoopback } from "../loopback.ts";

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' https: http: data:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

/**
 * The screen has no sign-in and acts as anyone, so it answers only to this machine's own names. That turns away a
 * site whose DNS now points here, and a tunnel. The Worker sets the header from the request's `Host`.
 */
export const onThisMachine = createMiddleware(async (context, next) => {
  if (!isLoopback(`http://${context.req.header("X-Forwarded-Host")}`))
    return context.text("The playground answers only at 127.0.0.1 or localhost.", 403);
  await next();
  for (const [name, value] of Object.entries(HEADERS)) if (!context.res.headers.has(name)) context.header(name, value);
});

/** Another site's page cannot send a header of its own without asking first, and nothing here says yes. */
export const fromTheScreen = createMiddleware(async ({ req, text }, next) => {
  const origin = req.header("Origin");
  const isForeign = origin !== undefined && URL.parse(origin)?.host !== req.header("X-Forwarded-Host");
  if (isForeign || !req.header("Quire-Playground")) return text("Only the playground's own page may call this.", 403);
  await next();
});
