import type { Conclusion } from "../protocol.ts";
import { describe } from "./log.ts";

export function conclusionOfValue(value: unknown, maxBytes: number): Conclusion {
  try {
    // One character past the limit is enough for the host to refuse it, and keeps the message small.
    return { kind: "returned", json: (JSON.stringify(value) ?? "null").slice(0, maxBytes + 1) };
  } catch (error) {
    const message = `The result cannot be written as JSON: ${error instanceof Error ? error.message : error}`;
    return { kind: "threw", message, code: "VALIDATION_FAILED", stack: null };
  }
}

export function conclusionOfError(thrown: unknown): Conclusion {
  if (!(thrown instanceof Error)) return { kind: "threw", message: describe(thrown), code: "THROWN", stack: null };
  const code = "code" in thrown && typeof thrown.code === "string" ? thrown.code : "THROWN";
  return { kind: "threw", message: String(thrown.message || thrown.name), code, stack: String(thrown.stack) };
}
