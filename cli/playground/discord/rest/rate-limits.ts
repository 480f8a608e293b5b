import type { MiddlewareHandler } from "hono";
import type { RestCall } from "../model.ts";
import type { Rest } from "./context.ts";

interface Bucket {
  name: string;
  calls: number;
  windowMs: number;
}

// Discord publishes only the global figure. The others are what its headers commonly show.
const GLOBAL: Bucket = { name: "global", calls: 50, windowMs: 1000 };
const WEBHOOK: Bucket = { name: "webhook", calls: 5, windowMs: 2000 };
const CHANNEL_WRITE: Bucket = { name: "channel-write", calls: 5, windowMs: 5000 };
const OTHER: Bucket = { name: "other", calls: 50, windowMs: 1000 };

export function rateLimited(seconds: number, scope: "user" | "global" | "shared", code = 0): Response {
  const global = scope === "global";
  const headers = {
    "Retry-After": String(Math.ceil(seconds)),
    "X-RateLimit-Scope": scope,
    ...(global && { "X-RateLimit-Global": "true" }),
  };
  const body = { message: "You are being rate limited.", retry_after: seconds, global, code };
  return Response.json(body, { status: 429, headers });
}

/** A call's bucket, and the channel, server or token that it is counted for. */
function bucketOf({ method, path }: RestCall): [Bucket, string] {
  const [, resource, id, token] = path.split("/");
  if (resource === "webhooks") return [WEBHOOK, `${token}`];
  const isChannelWrite = resource === "channels" && method !== "GET";
  return [isChannelWrite ? CHANNEL_WRITE : OTHER, `${method} ${resource} ${id}`];
}

export function rateLimits(): MiddlewareHandler<Rest> {
  const windows = new Map<string, { used: number; endsAt: number }>();

  function spend(bucket: Bucket, key: string): { remaining: number; endsAt: number; seconds: number } {
    const now = Date.now();
    for (const [name, { endsAt }] of windows) if (endsAt <= now) windows.delete(name);
    const window = windows.get(key) ?? { used: 0, endsAt: now + bucket.windowMs };
    windows.set(key, window);
    return { remaining: bucket.calls - ++window.used, endsAt: window.endsAt, seconds: (window.endsAt - now) / 1000 };
  }

  return async (context, next) => {
    const { world, call } = context.var;
    if (call.path.startsWith("/interactions/")) return next();

    const [bucket, key] = bucketOf(call);
    const overall = bucket === WEBHOOK ? null : spend(GLOBAL, GLOBAL.name);
    if (world.rules.rateLimits && overall && overall.remaining < 0) return rateLimited(overall.seconds, "global");

    const { remaining, endsAt, seconds } = spend(bucket, key);
    if (world.rules.rateLimits && remaining < 0) context.res = rateLimited(seconds, "user");
    else await next();
    context.header("X-RateLimit-Bucket", bucket.name);
    context.header("X-RateLimit-Limit", String(bucket.calls));
    context.header("X-RateLimit-Remaining", String(Math.max(remaining, world.rules.rateLimits ? 0 : 1)));
    context.header("X-RateLimit-Reset", String(endsAt / 1000));
    context.header("X-RateLimit-Reset-After", String(seconds));
  };
}
