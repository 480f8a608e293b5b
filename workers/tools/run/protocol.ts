import type { Failure } from "../../../core/errors.ts";
import type { Scope } from "../../../core/scope.ts";
import type { RunStatus } from "../../../core/tools/schemas.ts";
import type { ViewRequest } from "../../../core/view/source.ts";
import type { Mount } from "../trees/tree.ts";

// What passes between a request and a run's Durable Object.

export type Caller = Pick<Scope, "workspace" | "viewer" | "origin">;

export interface Start {
  id: string;
  mount: Mount;
  route: string;
  request: ViewRequest;
  /** The id is a queued action's, and the params are to be taken from it. */
  isQueued?: boolean;
}

export interface RunState {
  route: string;
  status: RunStatus;
  /** Differs whenever the run's view would. */
  revision: number;
}

/** An error loses its class on the way, so a failure travels as data. */
export type Reply = { result: unknown } | { failure: Failure };

export const CANCEL_COMMAND = "cancel";

/** A button of a step's form. It names its step, so an old form can never answer a newer question. */
export function answerCommand(step: number, button: number): string {
  return `answer.${step}.${button}`;
}

export function readAnswerCommand(command: string): { step: number; button: number } | undefined {
  const [, step, button] = command.match(/^answer\.(\d+)\.(\d+)$/) ?? [];
  return step === undefined ? undefined : { step: Number(step), button: Number(button) };
}
