import * as oauth from "oauth4webapi";
import { type Env, isLocal } from "../../../../core/env.ts";
import { limits } from "../../../../core/limits/index.ts";

/** For each call to a provider. Plain HTTP is for one on a developer's own machine. */
export function requestOptions(env: Env): { signal: AbortSignal; [oauth.allowInsecureRequests]: boolean } {
  return { signal: AbortSignal.timeout(limits.people.providerTimeoutMs), [oauth.allowInsecureRequests]: isLocal(env) };
}
