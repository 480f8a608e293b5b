import * as z from "zod";
import type { functionRuns } from "../db/schema/functions.ts";
import { newId } from "../ids.ts";
import type { Json } from "../json.ts";
import type { Scope } from "../scope.ts";

export type RunRow = typeof functionRuns.$inferSelect;

export const runStatusSchema = z.enum(["pending", "running", "completed", "failure", "timeout"]);

export const logEntrySchema = z.object({
  level: z.enum(["debug", "info", "warn", "error"]),
  message: z.string(),
  timestamp: z.string(),
});

export type LogEntry = z.output<typeof logEntrySchema>;

export interface RunOutput {
  v: 1;
  result: Json;
  logs: LogEntry[];
  metrics: Json;
  stack: string | null;
}

export const NO_OUTPUT: RunOutput = { v: 1, result: null, logs: [], metrics: null, stack: null };

/** The `errorCode` of a run that was not started, because too many runs led to it. */
export const CHAIN_TOO_DEEP = "CHAIN_TOO_DEEP";

/** How a run ended. */
export interface Ending {
  status: "completed" | "failure" | "timeout";
  error: string | null;
  errorCode: string | null;
  output: RunOutput;
}

export const runSchema = z.object({
  executionId: z.string(),
  status: runStatusSchema,
  result: z.json(),
  error: z.string().nullable(),
  errorCode: z.string().nullable(),
  stack: z.string().nullable(),
  logs: z.array(logEntrySchema),
  metrics: z.json(),
  durationMs: z.number().nullable(),
  functionId: z.string(),
  functionVersion: z.int().nullable(),
  triggerId: z.string().nullable(),
  triggerType: z.string().nullable(),
  executionSource: z.enum(["manual", "trigger", "scheduled", "rerun"]),
  attempt: z.int(),
  depth: z.int(),
  originalRunId: z.string().nullable(),
  rerunReason: z.string().nullable(),
  createdAt: z.string(),
  startedAt: z.string().nullable(),
  endedAt: z.string().nullable(),
  id: z.string().describe("The same as executionId."),
  jobId: z.string().describe("The same as executionId."),
  errorMessage: z.string().nullable().describe("The same as error."),
});

export type Run = z.output<typeof runSchema>;

/** A run that is about to be stored, all but its input. */
export type NewRun = Omit<RunRow, "input">;

export function newRun(scope: Scope, fields: Pick<RunRow, "functionId" | "source"> & Partial<NewRun>): NewRun {
  const now = Date.now();
  return {
    workspace: scope.workspace,
    id: newId(),
    functionVersion: null,
    triggerId: null,
    triggerType: null,
    status: "pending",
    output: null,
    error: null,
    errorCode: null,
    depth: scope.depth + 1,
    attempt: 1,
    origin: scope.origin,
    rerunOf: null,
    rerunReason: null,
    deliveryKey: null,
    dueAt: now,
    createdAt: now,
    startedAt: null,
    endedAt: null,
    ...fields,
  };
}

export function failed(errorCode: string, error: string): Ending {
  return { status: "failure", error, errorCode, output: NO_OUTPUT };
}

export function ended<Row extends NewRun>(run: Row, { status, error, errorCode }: Ending): Row {
  return { ...run, status, error, errorCode, dueAt: null, endedAt: Date.now() };
}

export function presentRun(run: NewRun, { result, logs, metrics, stack }: RunOutput = NO_OUTPUT): Run {
  const timeOf = (time: number | null): string | null => (time === null ? null : new Date(time).toISOString());
  return {
    executionId: run.id,
    status: run.status,
    result,
    error: run.error,
    errorCode: run.errorCode,
    stack,
    logs,
    metrics,
    durationMs: run.startedAt === null || run.endedAt === null ? null : run.endedAt - run.startedAt,
    functionId: run.functionId,
    functionVersion: run.functionVersion,
    triggerId: run.triggerId,
    triggerType: run.triggerType,
    executionSource: run.source,
    attempt: run.attempt,
    depth: run.depth,
    originalRunId: run.rerunOf,
    rerunReason: run.rerunReason,
    createdAt: new Date(run.createdAt).toISOString(),
    startedAt: timeOf(run.startedAt),
    endedAt: timeOf(run.endedAt),
    id: run.id,
    jobId: run.id,
    errorMessage: run.error,
  };
}
