import { messageOf } from "../../../core/errors.ts";
import { type Masker, maskJson } from "../../../core/functions/masking.ts";
import { type Ending, type LogEntry, NO_OUTPUT } from "../../../core/functions/runs.ts";
import { isObject, type Json } from "../../../core/json.ts";
import { limits } from "../../../core/limits/index.ts";
import { tooLarge } from "../../../core/streams.ts";
import { parseJson } from "../../http/body.ts";
import type { Invocation, Report } from "../protocol.ts";

/** The `errorCode` of a run that returned `success: false`. */
export const RETURNED_FAILURE = "RETURNED_FAILURE";

export function endingOf({ conclusion, logs }: Report, invocation: Invocation): Ending {
  const output = { ...NO_OUTPUT, logs };
  switch (conclusion.kind) {
    case "timeout": {
      const error = `The run timed out: it passed its timeout of ${invocation.context.timeout} ms.`;
      return { status: "timeout", error, errorCode: "TIMEOUT", output };
    }
    case "threw": {
      const { message, code, stack } = conclusion;
      return { status: "failure", error: message, errorCode: code, output: { ...output, stack } };
    }
    case "returned":
      try {
        return endingOfResult(parseResult(conclusion.json, invocation.limits.payloadBytes), logs);
      } catch (error) {
        return { status: "failure", error: messageOf(error), errorCode: "LIMIT_EXCEEDED", output };
      }
  }
}

function parseResult(json: string, maxBytes: number): Json {
  const bytes = new TextEncoder().encode(json);
  if (bytes.length > maxBytes) throw tooLarge("The result payload", maxBytes);
  return parseJson(bytes) as Json;
}

function endingOfResult(result: Json, written: LogEntry[]): Ending {
  const { success, error, logs: returned, metrics = null } = isObject(result) ? result : {};
  const timestamp = new Date().toISOString();
  const lines = Array.isArray(returned) ? returned.slice(0, limits.functions.logEntries) : [];
  const logs = [...written, ...lines.map((line): LogEntry => ({ level: "info", message: textOf(line), timestamp }))];
  const output = { ...NO_OUTPUT, result, logs, metrics };
  if (success !== false) return { status: "completed", error: null, errorCode: null, output };
  const message = textOf(error ?? "The function returned success: false.");
  return { status: "failure", error: message, errorCode: RETURNED_FAILURE, output };
}

function textOf(value: Json): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

export function masked({ status, error, errorCode, output }: Ending, mask: Masker): Ending {
  const clean = (text: string): string => mask(text).slice(0, limits.functions.logEntryCharacters + 1);
  return {
    status,
    error: error && clean(error),
    errorCode: errorCode && clean(errorCode),
    output: {
      v: 1,
      result: maskJson(output.result, mask),
      logs: output.logs.map((entry) => ({ ...entry, message: clean(entry.message) })),
      metrics: maskJson(output.metrics, mask),
      stack: output.stack && clean(output.stack),
    },
  };
}
