import { invalid, messageOf, QuireError } from "../../core/errors.ts";
import { limits } from "../../core/limits/index.ts";
import { readBounded, tooLarge } from "../../core/streams.ts";

/** Refuses a request that admits to being too large, before any of it is read. */
export function refuseDeclaredExcess(request: Request, maxBytes: number): void {
  if (Number(request.headers.get("Content-Length")) > maxBytes) throw tooLarge("The request body", maxBytes);
}

export async function readBody(request: Request, maxBytes: number): Promise<Uint8Array> {
  refuseDeclaredExcess(request, maxBytes);
  return request.body ? readBounded(request.body, maxBytes, "The request body") : new Uint8Array();
}

/** The parsed body, or `undefined` when there is none. */
export function parseJson(bytes: Uint8Array): unknown {
  let parsed: unknown;
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(bytes);
    if (text.trim() === "") return undefined;
    parsed = JSON.parse(text);
  } catch (error) {
    throw invalid({ field: "body", message: `is not valid JSON in UTF-8 (${messageOf(error)})` });
  }
  refuseDeepNesting(parsed, 1);
  return parsed;
}

// Everything after this walks JSON by recursion, so depth is bounded once, at the door.
function refuseDeepNesting(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > limits.request.jsonDepth) {
    throw new QuireError(
      "LIMIT_EXCEEDED",
      `The body is nested deeper than the limit of ${limits.request.jsonDepth} levels.`,
    );
  }
  for (const child of Object.values(value)) refuseDeepNesting(child, depth + 1);
}
