import { type Environment, nextEnvironment } from "../../../core/functions/environment.ts";
import { openFunction } from "../../../core/functions/lookup.ts";
import { maskJson } from "../../../core/functions/masking.ts";
import type { Cause } from "../../../core/functions/run-input.ts";
import { started } from "../../../core/functions/run-store.ts";
import { ended, newRun, presentRun, type Run } from "../../../core/functions/runs.ts";
import type { Json } from "../../../core/json.ts";
import type { Scope } from "../../../core/scope.ts";
import { sha256 } from "../../../core/secrets.ts";
import { DryRun } from "../capability/dry-run.ts";
import { requireLoader } from "../sandbox/load.ts";
import { type Job, perform } from "./perform.ts";

export interface Rehearsal extends Pick<Job, "params" | "deadline" | "dryRun"> {
  cause: Cause;
  /** Laid over the function's own. */
  environment?: Environment;
  /** Run in place of the function's own. */
  code?: string;
}

const SAFE_HEX_DIGITS = 13;

/** An isolate is named by its function's revision, so unsaved code needs one that no saved function has. */
async function unsavedRevision(code: string): Promise<number> {
  return -Number.parseInt((await sha256(code)).slice(0, SAFE_HEX_DIGITS), 16);
}

/** Runs a function without saving or sending anything, not even its run, and tells what it would have done. */
export async function rehearse(
  scope: Scope,
  ref: string,
  { cause, environment, code, dryRun = new DryRun(), ...job }: Rehearsal,
): Promise<Run & { dryRun: true; effects: Json }> {
  requireLoader();
  const stored = await openFunction(scope, ref);
  const overlaid = nextEnvironment(scope.env, { ...stored.environment, ...environment }, stored.environment);
  const unsaved = code !== undefined && code !== stored.code && { code, revision: await unsavedRevision(code) };
  const fn = { ...stored, ...unsaved, environment: overlaid };
  const run = started(newRun(scope, { functionId: fn.id, source: "manual" }), fn);
  const { ending, result, mask } = await perform(scope, { ...job, fn, run, input: { v: 1, cause }, dryRun });
  const effects = maskJson(dryRun.effects, mask);
  return { ...presentRun(ended(run, ending), { ...ending.output, result }), dryRun: true, effects };
}
