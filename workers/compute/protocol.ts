// What passes between the compute worker and a function's isolate. Both sides import only types from here.
import type * as z from "zod";
import type { Failure } from "../../core/errors.ts";
import type { FunctionContext } from "../../sdk/function-api.ts";
import type { CALLS } from "./capability/calls.ts";
import type { reportSchema } from "./sandbox/report.ts";

export interface Invocation {
  /** JSON: `{event, executionParams, triggerParams}`. */
  input: string;
  context: Omit<FunctionContext, "apis" | "getRemainingTime">;
  limits: Record<
    | "payloadBytes"
    | "fileBytes"
    | "httpBodyBytes"
    | "logEntries"
    | "logCharacters"
    | "logEntryCharacters"
    | "firstTurnMs"
    | "turnMs",
    number
  >;
}

export type Report = z.output<typeof reportSchema>;
export type Conclusion = Report["conclusion"];

export type CallName = keyof typeof CALLS;

/** A thrown error would lose its code on the way. */
export type Reply<Value> = { value: Value } | { failure: Failure };

export interface OutboundRequest {
  url: string;
  method: string;
  headers: [string, string][];
  body: ArrayBuffer | null;
  redirect: string;
  timeoutMs?: number;
}

export interface OutboundResponse {
  url: string;
  status: number;
  statusText: string;
  headers: [string, string][];
  body: Uint8Array;
}

/** An isolate's only way out, made for one run. */
export interface Host {
  /** The arguments and the value are JSON. */
  call(name: CallName, args: string, content?: ReadableStream<Uint8Array>): Promise<Reply<string>>;
  send(request: OutboundRequest): Promise<Reply<OutboundResponse>>;
}

/** Text that was put into the user's code: its line, its column there from 0, and its length. In order. */
export type Insertion = [line: number, column: number, length: number];

/** The module that holds the user's code. */
export interface CodeModule {
  insertions: Insertion[];
  /** Runs the code's top level, and gives the `run` and `handler` that it declared. */
  evaluate(module: { exports: unknown }, exports: unknown): { run: unknown; handler: unknown };
}
