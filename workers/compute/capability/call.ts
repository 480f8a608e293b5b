import type { Scope } from "../../../core/scope.ts";
import type { DryRun } from "./dry-run.ts";
import type { Rate } from "./rates.ts";

/** The run that makes a call. */
export interface Caller {
  /** Acts as the function, one step further down the chain of runs. */
  scope: Scope;
  deadline: number;
  /** Present under `/test`: the call must change nothing, and note what it would have done. */
  dryRun: DryRun | undefined;
}

/** One thing that a function can ask of Quire. Its arguments come from the user's code, so it validates them. */
export interface Call {
  rate?: Rate;
  perform(caller: Caller, args: unknown, content?: ReadableStream<Uint8Array>): Promise<unknown>;
}
