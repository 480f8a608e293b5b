import load from "isolate:require.js";
import type { Fields, FunctionContext, FunctionEvent, Handler } from "../../../sdk/function-api.ts";
import { apisOf, evaluatingTopLevel } from "./globals.ts";
import { isPlain, withHidden } from "./hidden.ts";
import { now, type Run } from "./run.ts";
import { mapStacks } from "./stack.ts";

let warmHandler: Handler | undefined;

/** The code's top level runs once for an isolate, unless it reads parameters: those belong to one run. */
export function handlerFor(): Handler {
  if (warmHandler) return warmHandler;
  const { value: handler, readParams } = evaluatingTopLevel(evaluate);
  if (!readParams) warmHandler = handler;
  return handler;
}

function evaluate(): Handler {
  const code = load("./function.js");
  mapStacks(code.insertions);
  const module: { exports: Fields | undefined } = { exports: {} };
  const declared = code.evaluate(module, module.exports);
  const { exports } = module;
  const candidates = [exports?.handler, exports, declared?.run, exports?.run, exports?.default, declared?.handler];
  const handler = candidates.find((candidate) => typeof candidate === "function");
  if (!handler) throw new Error("The code must assign a function to `exports.handler`, or declare `function run()`.");
  return handler as Handler;
}

export function argumentsOf(run: Run): [FunctionEvent, FunctionContext] {
  const { event: given, executionParams, triggerParams } = run.input;
  // Hidden, so that code which logs or returns its event does not spill the trigger's secrets.
  const event = withHidden({ data: executionParams, ...given }, { executionParams, triggerParams }) as FunctionEvent;
  if (event.http) withHidden(event.http, { rawBody: event.http.body ?? "" });
  // For an update `data` is `{before, after}`, and code written for creations reads the fields straight from it.
  const changed = isPlain(executionParams) && executionParams.data;
  if (event.trigger?.record?.data && isPlain(changed)) withHidden(changed, event.trigger.record.data);

  const context = { ...run.context, getRemainingTime: (): number => Math.max(0, run.deadline - now()) };
  return [event, withHidden(context, { apis: apisOf(run) })];
}
