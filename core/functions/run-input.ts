import { isObject, type Json, type JsonObject } from "../json.ts";
import type { RecordEvent } from "../triggers/events.ts";

export interface InboundRequest {
  method: string;
  path: string;
  headers: Record<string, string>;
  query: Record<string, string>;
  /** Parsed when it is JSON or a form, else text. */
  body: Json;
  /** The body's text, where `body` is not already that. */
  rawBody?: string;
  /** Who called an endpoint that is not public. */
  user?: JsonObject;
}

/** Why a run happens. */
export type Cause =
  | { kind: "call"; data: Json }
  | ({ kind: "record"; timestamp: string } & RecordEvent)
  | ({ kind: "http" } & InboundRequest)
  | { kind: "schedule"; expression: string; scheduledAt: string; lastRun: string | null }
  | { kind: "test"; event: JsonObject; executionParams?: Json };

/** What is stored to start a run, or to run it again. */
export interface RunInput {
  v: 1;
  cause: Cause;
  /** A rerun's overrides. Those of the trigger's parameters are sealed, since they may replace secrets. */
  executionParams?: JsonObject;
  sealedTriggerParams?: string;
}

/** What a function's code sees of its input. `data` is left out when it is the same as `executionParams`. */
export interface Arguments {
  event: object;
  executionParams: unknown;
}

export function argumentsOf(workspace: string, { cause, executionParams: overrides }: RunInput): Arguments {
  const given = fromCause(workspace, cause);
  if (!overrides) return given;
  const original = isObject(given.executionParams) ? given.executionParams : {};
  return { ...given, executionParams: { ...original, ...overrides } };
}

function fromCause(workspace: string, cause: Cause): Arguments {
  switch (cause.kind) {
    case "call":
      return { event: {}, executionParams: cause.data };
    case "test":
      return { event: cause.event, executionParams: cause.executionParams ?? cause.event.data ?? {} };
    case "record":
      return fromRecordEvent(workspace, cause);
    case "http": {
      const { kind: _kind, ...http } = cause;
      const { body, headers, query, method } = http;
      return { event: { http }, executionParams: { payload: body, headers, query, method } };
    }
    case "schedule": {
      const { kind: _kind, ...schedule } = cause;
      return { event: { schedule }, executionParams: schedule };
    }
  }
}

function fromRecordEvent(workspace: string, cause: Extract<Cause, { kind: "record" }>): Arguments {
  const { event, collection, record, before, recordIds, error, timestamp } = cause;
  const isChange = event === "record_updated" || event === "record_reverted";
  const trigger = {
    type: event.replace("_", "."),
    structureId: collection.id,
    recordSlug: collection.recordSlug,
    record,
    previousRecord: before,
    recordIds,
  };
  const executionParams = {
    event,
    workspaceSlug: workspace,
    recordSlug: collection.recordSlug,
    recordId: record?.id,
    data: isChange ? { before: before?.data ?? null, after: record?.data } : record?.data,
    recordIds,
    count: recordIds?.length,
    error,
    timestamp,
  };
  return { event: { trigger }, executionParams };
}
