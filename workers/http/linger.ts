import { limits } from "../../core/limits/index.ts";

/**
 * Sends a refusal at once, but ends it only when the rest of the request has been thrown away, or after a short wait.
 * Closing on unread bytes resets the connection, and a client that is still sending then never sees the answer.
 */
export function linger(request: Request, response: Response): Response {
  const unread = request.body;
  if (!unread || unread.locked || !response.body) return response;
  async function flush(): Promise<void> {
    const discarded = unread?.pipeTo(new WritableStream()).catch(() => undefined);
    await Promise.race([discarded, scheduler.wait(limits.request.lingerMs)]);
  }
  return new Response(response.body.pipeThrough(new TransformStream({ flush })), response);
}
