import type { Env } from "../../../core/env.ts";
import { messageOf, QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { readBounded } from "../../../core/streams.ts";
import type { OutboundRequest, OutboundResponse } from "../protocol.ts";
import { checkDestination, type Network } from "./destination.ts";

const REDIRECTS = [301, 302, 303, 307, 308];
/** They would change where a request goes or what it is. */
const NOT_SENT = /^(?:host|upgrade|connection|content-length|transfer-encoding|expect)$/i;
/** They describe bytes that have since been decoded. */
const NOT_RETURNED = /^(?:content-encoding|transfer-encoding)$/;
/** Any other header might be a credential, and does not follow a redirect to another origin. */
const HARMLESS = /^(?:accept(?:-.+)?|content-type|range|user-agent)$/i;

/** Makes a function's request. Redirects are followed here, so that each hop is checked. */
export async function sendOutbound(env: Env, first: OutboundRequest, ended: AbortSignal): Promise<OutboundResponse> {
  const { timeoutMs } = first;
  const signal = timeoutMs ? AbortSignal.any([ended, AbortSignal.timeout(timeoutMs)]) : ended;
  let request = { ...first, headers: first.headers.filter(([name]) => !NOT_SENT.test(name)) };
  try {
    for (let hops = 0; hops <= limits.functions.redirects; hops++) {
      const { url, method, headers, body, redirect } = request;
      await checkDestination(new URL(url), networkOf(env));
      const response = await fetch(url, { method, headers, body, redirect: "manual", signal });
      const location = REDIRECTS.includes(response.status) && response.headers.get("Location");
      if (!location || redirect === "manual") return await readResponse(url, response);
      await response.body?.cancel();
      request = redirected(request, response.status, new URL(location, url));
    }
  } catch (error) {
    if (error instanceof QuireError) throw error;
    const cause = signal.aborted && !ended.aborted ? `timed out after ${timeoutMs} ms` : `failed: ${messageOf(error)}`;
    throw new QuireError("UPSTREAM_FAILED", `The request to ${new URL(request.url).host} ${cause}`);
  }
  throw new QuireError("LIMIT_EXCEEDED", `The request passed the limit of ${limits.functions.redirects} redirects.`);
}

function networkOf({ QUIRE_OUTBOUND_ALLOW: allowList = "", DEV_SERVER }: Env): Network {
  if (!DEV_SERVER) return { allowList };
  const resolve = async (name: string): Promise<string[]> =>
    (await DEV_SERVER.fetch(`http://dev/resolve?${new URLSearchParams({ name })}`)).json();
  return { allowList, resolve };
}

function redirected(request: OutboundRequest, status: number, target: URL): OutboundRequest {
  const isSameOrigin = target.origin === new URL(request.url).origin;
  const headers = request.headers.filter(([name]) => isSameOrigin || HARMLESS.test(name));
  const becomesGet = status === 303 ? request.method !== "HEAD" : status < 303 && request.method === "POST";
  if (!becomesGet) return { ...request, url: target.href, headers };
  const withoutType = headers.filter(([name]) => name.toLowerCase() !== "content-type");
  return { ...request, url: target.href, method: "GET", headers: withoutType, body: null };
}

async function readResponse(url: string, response: Response): Promise<OutboundResponse> {
  const { status, statusText } = response;
  const headers = [...response.headers].filter(([name]) => !NOT_RETURNED.test(name));
  const body = response.body
    ? await readBounded(response.body, limits.functions.httpBodyBytes, "The response's body")
    : new Uint8Array();
  return { url, status, statusText, headers, body };
}
