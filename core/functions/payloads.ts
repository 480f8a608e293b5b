import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { bytesOf } from "../text.ts";

// A run's input and output may be larger than a D1 row. Such a one goes to R2, and its column says so.

type Part = "input" | "output";

export const IN_R2 = '{"v":1,"in":"r2"}';

export function payloadKey(scope: Scope, runId: string, part: Part): string {
  return `runs/${scope.workspace}/${runId}/${part}.json`;
}

/** Gives the text for the run's column. */
export async function storePayload(scope: Scope, runId: string, part: Part, payload: object): Promise<string> {
  const text = JSON.stringify(payload);
  if (bytesOf(text) <= limits.functions.inlineBytes) return text;
  await scope.env.FILES.put(payloadKey(scope, runId, part), text);
  return IN_R2;
}

export async function loadPayload<Payload>(scope: Scope, runId: string, part: Part, column: string): Promise<Payload> {
  if (column !== IN_R2) return JSON.parse(column);
  const object = await scope.env.FILES.get(payloadKey(scope, runId, part));
  if (!object) throw new QuireError("EXPIRED", `The ${part} of this run is no longer stored.`);
  return object.json();
}
