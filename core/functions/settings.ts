import type { Env } from "../env.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";

/** The limits that a deployment may change, each with the setting that does so. */
export const LIMIT_SETTINGS = {
  maxTimeoutMs: "QUIRE_FUNCTION_MAX_TIMEOUT_MS",
  payloadBytes: "QUIRE_FUNCTION_PAYLOAD_BYTES",
  environmentBytes: "QUIRE_FUNCTION_ENVIRONMENT_BYTES",
  concurrentRuns: "QUIRE_FUNCTION_CONCURRENT_RUNS",
  recordCallsPerMinute: "QUIRE_FUNCTION_RECORD_CALLS_PER_MINUTE",
  httpRequestsPerMinute: "QUIRE_FUNCTION_HTTP_REQUESTS_PER_MINUTE",
  functionCallsPerMinute: "QUIRE_FUNCTION_CALLS_PER_MINUTE",
  inboundRequestsPerMinute: "QUIRE_FUNCTION_INBOUND_PER_MINUTE",
  chainDepth: "QUIRE_FUNCTION_CHAIN_DEPTH",
  runRetentionMs: "QUIRE_FUNCTION_RUN_RETENTION_MS",
} as const;

export type SettableLimit = keyof typeof LIMIT_SETTINGS;

export function limitOf(env: Env, limit: SettableLimit): number {
  const setting = env[LIMIT_SETTINGS[limit]];
  if (!setting) return limits.functions[limit];
  const value = Number(setting);
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new QuireError("NOT_CONFIGURED", `${LIMIT_SETTINGS[limit]} must be a whole number above 0, not "${setting}".`);
}
