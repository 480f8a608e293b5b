import * as z from "zod";
import { QuireError } from "../errors.ts";
import { isObject, type JsonObject } from "../json.ts";
import { limits } from "../limits/index.ts";
import { jsonObjectSchema } from "../records/json.ts";
import type { Scope } from "../scope.ts";
import { seal, unseal } from "../secrets.ts";
import { atVersion, type OpenedFunction, openFunction } from "./lookup.ts";
import { loadPayload } from "./payloads.ts";
import { requireRun } from "./run-history.ts";
import type { RunInput } from "./run-input.ts";
import { type NewRun, newRun } from "./runs.ts";

export const rerunSchema = z.object({
  useLatestCode: z.boolean().default(false),
  reason: z.string().max(limits.functions.descriptionLength).optional(),
  triggerParams: jsonObjectSchema.optional(),
  executionParams: jsonObjectSchema.optional(),
  overrideParams: jsonObjectSchema.optional().describe("Overrides of executionParams, or the two fields above."),
});

type RerunOptions = z.output<typeof rerunSchema>;

export interface Rerun {
  fn: OpenedFunction;
  run: NewRun;
  input: RunInput;
}

/** A new run with the input and code of an earlier one, and its trigger's present parameters. */
export async function planRerun(scope: Scope, runId: string, options: RerunOptions): Promise<Rerun> {
  const original = await requireRun(scope, runId);
  if (original.dueAt !== null) throw new QuireError("CONFLICT", `That run is still ${original.status}.`);
  const latest = await openFunction(scope, original.functionId);
  const fn = options.useLatestCode ? latest : await atVersion(scope, latest, original.functionVersion);

  const input = await loadPayload<RunInput>(scope, runId, "input", original.input);
  const { triggerParams, executionParams } = overridesOf(options);
  if (executionParams) input.executionParams = { ...input.executionParams, ...executionParams };
  if (triggerParams) {
    const merged = { ...(await triggerOverridesOf(scope, input)), ...triggerParams };
    input.sealedTriggerParams = await seal(scope.env, JSON.stringify(merged));
  }
  const run = newRun(scope, {
    functionId: fn.id,
    functionVersion: fn.version,
    triggerId: original.triggerId,
    triggerType: original.triggerType,
    source: "rerun",
    rerunOf: runId,
    rerunReason: options.reason ?? null,
  });
  return { fn, run, input };
}

export async function triggerOverridesOf(scope: Scope, { sealedTriggerParams }: RunInput): Promise<JsonObject> {
  return sealedTriggerParams ? JSON.parse(await unseal(scope.env, sealedTriggerParams)) : {};
}

function overridesOf(options: RerunOptions): Pick<RerunOptions, "triggerParams" | "executionParams"> {
  if (!options.overrideParams) return options;
  const { triggerParams, executionParams, ...bare } = options.overrideParams;
  return {
    triggerParams: isObject(triggerParams) ? { ...triggerParams, ...options.triggerParams } : options.triggerParams,
    executionParams: { ...bare, ...(isObject(executionParams) && executionParams), ...options.executionParams },
  };
}
