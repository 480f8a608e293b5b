import type { OpenedFunction } from "../../../core/functions/lookup.ts";
import { type Masker, maskerOf } from "../../../core/functions/masking.ts";
import { triggerOverridesOf } from "../../../core/functions/reruns.ts";
import { argumentsOf, type RunInput } from "../../../core/functions/run-input.ts";
import { CHAIN_TOO_DEEP, type Ending, failed, type NewRun } from "../../../core/functions/runs.ts";
import { LIMIT_SETTINGS, limitOf } from "../../../core/functions/settings.ts";
import type { Json, JsonObject } from "../../../core/json.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";
import { tooLarge } from "../../../core/streams.ts";
import { bytesOf } from "../../../core/text.ts";
import { resolveParams } from "../../../core/triggers/metadata.ts";
import { systemViewer } from "../../../core/viewer.ts";
import { Capability } from "../capability/capability.ts";
import type { DryRun } from "../capability/dry-run.ts";
import type { Invocation } from "../protocol.ts";
import { invoke } from "../sandbox/invoke.ts";
import { reportWithin } from "../sandbox/report.ts";
import { endingOf, masked } from "./ending.ts";

export interface Job {
  fn: OpenedFunction;
  run: NewRun;
  input: RunInput;
  /** The trigger's `params`, opened. */
  params?: JsonObject;
  /** An earlier end than the function's own timeout: that of the run which called it. */
  deadline?: number;
  dryRun?: DryRun;
}

export interface Performance {
  /** With its secrets masked, as it is stored. */
  ending: Ending;
  /** As the code returned it, for the caller alone. */
  result: Json;
  mask: Masker;
}

export function requireSmallInput(scope: Scope, input: unknown): void {
  const most = limitOf(scope.env, "payloadBytes");
  if (bytesOf(JSON.stringify(input)) > most) throw tooLarge("The input payload", most);
}

/** Runs a job's code to its end. Whatever the code does, that is an `Ending`, not an error. */
export async function perform(scope: Scope, job: Job, admitted = async (): Promise<void> => {}): Promise<Performance> {
  const { fn, run, input, dryRun } = job;
  const { values: triggerParams, secrets } = resolveParams(job.params ?? {}, await triggerOverridesOf(scope, input));
  const mask = maskerOf([...secrets, fn.environment]);
  const deepest = limitOf(scope.env, "chainDepth");
  if (run.depth > deepest) return { ending: tooDeep(deepest), result: null, mask };

  const timeout = Math.max(1, Math.min(fn.timeoutMs, (job.deadline ?? Infinity) - Date.now()));
  const invocation = invocationOf(scope, job, triggerParams, timeout);
  const ending = new AbortController();
  const connect = (): Capability =>
    new Capability({
      scope: { ...scope, viewer: systemViewer(`function:${fn.id}`), depth: run.depth, unsaved: dryRun?.unsaved },
      deadline: Date.now() + timeout,
      dryRun,
      admitted,
      ended: ending.signal,
    });
  const report = await reportWithin(timeout, invoke(scope, fn, invocation, connect));
  ending.abort();
  const plain = endingOf(report, invocation);
  return { ending: masked(plain, mask), result: plain.output.result, mask };
}

function invocationOf(scope: Scope, job: Job, triggerParams: JsonObject, timeout: number): Invocation {
  const { httpBodyBytes, logEntries, logCharacters, logEntryCharacters, firstTurnMs, turnMs, memoryMegabytes } =
    limits.functions;
  return {
    input: JSON.stringify({ ...argumentsOf(scope.workspace, job.input), triggerParams }),
    context: {
      functionId: job.fn.id,
      functionName: job.fn.name,
      workspace: scope.workspace,
      executionId: job.run.id,
      timeout,
      memoryLimit: memoryMegabytes,
      environment: job.fn.environment,
      dryRun: job.dryRun !== undefined,
    },
    limits: {
      payloadBytes: limitOf(scope.env, "payloadBytes"),
      fileBytes: limits.files.fileBytes,
      httpBodyBytes,
      logEntries,
      logCharacters,
      logEntryCharacters,
      firstTurnMs,
      turnMs,
    },
  };
}

function tooDeep(deepest: number): Ending {
  return failed(
    CHAIN_TOO_DEEP,
    `Not run: the chain of triggers and calls that led here passed the depth limit of ${deepest} ` +
      `(${LIMIT_SETTINGS.chainDepth}). Most likely it is a cycle, such as a function whose write fires its own trigger.`,
  );
}
