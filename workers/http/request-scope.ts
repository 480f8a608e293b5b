import { QuireError } from "../../core/errors.ts";
import { limits } from "../../core/limits/index.ts";
import type { Scope } from "../../core/scope.ts";
import { createScope } from "../scope.ts";
import { identify } from "./identify.ts";

/** The scope of a request to a workspace. `anonymous` leaves its credentials unread, for another party's webhook. */
export async function scopeOfRequest(request: Request, workspace: string, { anonymous = false } = {}): Promise<Scope> {
  const { origin, search } = new URL(request.url);
  const longest = limits.request.queryStringLength;
  if (search.length - 1 > longest) {
    throw new QuireError("LIMIT_EXCEEDED", `The query string is longer than the limit of ${longest} characters.`);
  }
  return createScope({ workspace, origin, viewer: anonymous ? null : await identify(request, workspace) });
}
