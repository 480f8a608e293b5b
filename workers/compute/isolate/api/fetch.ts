import type { OutboundResponse } from "../../protocol.ts";
import type { Run } from "../run.ts";

const WITHOUT_BODY = [101, 204, 205, 304];

/** Hands a request to the gateway. The isolate has no network of its own. */
export async function sendRequest(run: Run, request: Request, timeoutMs?: number): Promise<OutboundResponse> {
  const { url, method, redirect } = request;
  const headers = [...request.headers];
  const body = request.body && (await request.arrayBuffer());
  const most = run.limits.httpBodyBytes;
  if (body && body.byteLength > most) throw new Error(`The request's body is larger than the limit of ${most} bytes.`);
  return run.send({ url, method, headers, body, redirect, timeoutMs });
}

export function fetchFor(currentRun: () => Run): (input: RequestInfo, init?: RequestInit) => Promise<Response> {
  return async (input, init) => {
    const run = currentRun();
    const request = new Request(input, init);
    const { signal } = request;
    signal.throwIfAborted();
    const aborted = new Promise<never>((_resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
    });
    const { url, body, ...head } = await run.track(Promise.race([sendRequest(run, request), aborted]));
    const response = new Response(WITHOUT_BODY.includes(head.status) ? null : body, head);
    return Object.defineProperties(response, { url: { value: url }, redirected: { value: url !== request.url } });
  };
}
