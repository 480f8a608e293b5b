import * as z from "zod";
import { limits } from "../../limits/index.ts";
import type { Scope } from "../../scope.ts";

/** The columns by which a trigger is found when its moment comes. */
interface Listening {
  topic?: string;
  address?: string;
  nextRunAt?: number | null;
}

export interface TriggerType<Schema extends z.ZodType = z.ZodType> {
  /** Its `triggerMetadata`. An unknown key is refused: a misspelt `signature` must not leave a door open. */
  metadata: Schema;
  listen(scope: Scope, metadata: z.output<Schema>): Promise<Listening>;
}

export function triggerType<Schema extends z.ZodType>(type: TriggerType<Schema>): TriggerType<Schema> {
  return type;
}

const retrySchema = z.strictObject({
  attempts: z.int().min(0).max(limits.functions.retries).describe("Further attempts after the first."),
  delaySeconds: z.int().min(0).max(limits.functions.retryDelaySeconds).default(10).describe("Doubles each time."),
});

export type RetryPolicy = z.output<typeof retrySchema>;

export const PARAMS = { params: z.record(z.string(), z.json()).optional() };

/** What every trigger whose runs pass through the Queue takes. */
export const QUEUED = { ...PARAMS, retry: retrySchema.optional() };
