import { Agent, type IncomingMessage, request } from "node:http";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";

export interface Call {
  url: string;
  method?: string;
  headers?: Record<string, string>;
  body?: string | Iterable<string>;
}

export interface Reply {
  body: string;
  meter: string | undefined;
}

// `fetch` would add its own time to both sides of every ratio, and so flatter it.
// An idle connection is dropped from this end, before the runtime's doing so can cross with a call.
const agent = new Agent({ keepAlive: true, noDelay: true, timeout: 2000 });

/** Sends a call, and throws unless it succeeds. The body is left unread. */
export async function open({ url, method = "GET", headers, body }: Call): Promise<IncomingMessage> {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const outgoing = request(url, { method, headers, agent }, resolve).on("error", reject);
    if (typeof body === "object") Readable.from(body).pipe(outgoing);
    else outgoing.end(body);
  });
  if (Number(response.statusCode) < 300) return response;
  throw new Error(`${method} ${url} gave ${response.statusCode}: ${await text(response)}`);
}

export async function send(call: Call): Promise<Reply> {
  const response = await open(call);
  return { body: await text(response), meter: response.headers["quire-meter"]?.toString() };
}

export function postJson(url: string, body: unknown, headers: Record<string, string> = {}): Call {
  return {
    url,
    method: "POST",
    headers: { ...headers, "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
}
