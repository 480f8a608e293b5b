import type { Run } from "../../../core/functions/runs.ts";
import type { Json } from "../../../core/json.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Value } from "../../../core/view/values.ts";
import { table } from "../kit/table.ts";
import { badge, jsonListing, lines, notice, text } from "../kit/values.ts";

const STATUS_TONES = {
  pending: "gray",
  running: "blue",
  completed: "green",
  failure: "red",
  timeout: "orange",
} as const;
const LEVEL_TONES = { debug: "gray", info: "blue", warn: "yellow", error: "red" } as const;

export function statusOf({ status }: Run): Value {
  return badge(status, STATUS_TONES[status]);
}

export function durationOf({ durationMs }: Run): Value {
  return text(durationMs === null ? null : `${Math.round(durationMs).toLocaleString("en-US")} ms`);
}

/** What a run threw, returned and logged. */
export function outputNodes({ error, stack, result, logs }: Run): ViewNode[] {
  const log = table(logs, {
    id: "log",
    title: "Log",
    columns: { Level: ({ level }) => badge(level, LEVEL_TONES[level]), Message: ({ message }) => lines([message]) },
    emptyText: "Nothing was logged",
    whenEmpty: { advice: "What a function passes to api.log or console.log shows up here." },
  });
  return [
    ...(error ? [notice("error", "error", error)] : []),
    ...(stack ? [{ type: "code" as const, id: "stack", title: "Stack", code: stack }] : []),
    ...(result === null ? [] : [jsonListing("result", "Result", result)]),
    log,
  ];
}

export function testNodes(run: Run & { effects: Json }): ViewNode[] {
  const hasEffects = Array.isArray(run.effects) && run.effects.length > 0;
  return [
    ...(run.status === "completed"
      ? [notice("verdict", "success", "The test run completed. Nothing was saved or sent.")]
      : []),
    ...outputNodes(run),
    ...(hasEffects ? [jsonListing("effects", "What a real run would have done", run.effects)] : []),
  ];
}
