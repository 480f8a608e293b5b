import { messageOfCode } from "../errors.ts";
import type { RestCall } from "../model.ts";
import type { World } from "../world.ts";
import { rateLimited } from "./rate-limits.ts";

/** A failure that the stand-in gives in place of its answer to matching REST calls. */
export interface Fault {
  /**
   * - `rate-limit`: a 429 that says when to retry.
   * - `blocked`: a 429 from the network in front of Discord, which is not JSON and gives no time.
   * - `server-error`: a 500. `bad-gateway`: a 502 in HTML.
   * - `silence`: no answer, and no effect. `lost-answer`: the call takes effect, then a 500.
   * - `{status, code}`: one of Discord's errors.
   */
  with:
    | "rate-limit"
    | "blocked"
    | "server-error"
    | "bad-gateway"
    | "silence"
    | "lost-answer"
    | { status: number; code: number };
  method?: string;
  /** Tried on the path without `/api/v10`. A string matches any path that contains it. */
  path?: string | RegExp;
  when?(call: RestCall): boolean;
  /** How many calls fail: 1 unless given. `Infinity` is allowed. */
  times?: number;
  /** In seconds, for a 429. */
  retryAfter?: number;
}

const RETRY_AFTER_SECONDS = 0.1;

function matches({ method, path, when }: Fault, call: RestCall): boolean {
  if (method && method.toUpperCase() !== call.method) return false;
  if (typeof path === "string" && !call.path.includes(path)) return false;
  if (path instanceof RegExp && call.path.search(path) < 0) return false;
  return when?.(call) ?? true;
}

/** Uses up one turn of the first fault that matches. */
export function takeFault({ faults }: World, call: RestCall): Fault | undefined {
  const fault = [...faults].find((candidate) => matches(candidate, call));
  if (!fault) return undefined;
  fault.times = (fault.times ?? 1) - 1;
  if (fault.times <= 0) faults.delete(fault);
  return fault;
}

export function faultResponse({ with: kind, retryAfter = RETRY_AFTER_SECONDS }: Fault): Response {
  if (kind === "rate-limit") return rateLimited(retryAfter, "user");
  if (kind === "blocked") return new Response("error code: 1015", { status: 429 });
  if (kind === "bad-gateway")
    return new Response("<h1>502 Bad Gateway</h1>", { status: 502, headers: { "Content-Type": "text/html" } });

  const { status, code } = typeof kind === "object" ? kind : { status: 500, code: 0 };
  if (status === 429) return rateLimited(retryAfter, "shared", code);
  return Response.json({ code, message: messageOfCode(code) ?? `${status}: Scripted fault` }, { status });
}
