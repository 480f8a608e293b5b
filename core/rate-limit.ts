import { QuireError } from "./errors.ts";
import { MINUTE, SECOND } from "./limits/units.ts";
import type { Scope } from "./scope.ts";
import { sha256 } from "./secrets.ts";

export interface Rate {
  /** What is counted, in the plural, such as "sign-in attempts". Rates with different names count apart. */
  name: string;
  most: number;
  windowMs: number;
}

const COUNT = `
  INSERT INTO rate_counters (key, count, resets_at) VALUES (?, 1, ?)
  ON CONFLICT (key) DO UPDATE SET count = count + 1
  RETURNING count, resets_at AS resetsAt`;

/**
 * Counts one use by `subject` (a user's id, a network address) and refuses it when that passes the rate.
 * The window opens at the first use. One round trip to D1, exact under a race.
 */
export async function spendRate(scope: Pick<Scope, "env" | "workspace">, rate: Rate, subject: string): Promise<void> {
  const { DB } = scope.env;
  const now = Date.now();
  const key = await sha256(JSON.stringify([scope.workspace, rate.name, subject]));
  const [, counted] = await DB.batch<{ count: number; resetsAt: number }>([
    DB.prepare("DELETE FROM rate_counters WHERE resets_at <= ?").bind(now),
    DB.prepare(COUNT).bind(key, now + rate.windowMs),
  ]);
  const counter = counted?.results[0];
  if (!counter || counter.count <= rate.most) return;

  const waitMs = counter.resetsAt - now;
  const limit = `The limit is ${rate.most} in ${formatDuration(rate.windowMs)}.`;
  throw new QuireError("RATE_LIMITED", `Too many ${rate.name}. ${limit} Try again in ${formatDuration(waitMs)}.`, {
    retryAfter: Math.ceil(waitMs / SECOND),
  });
}

/** 900000 as "15 minutes", rounded up. */
export function formatDuration(ms: number): string {
  const [size, unit] = ms >= MINUTE ? [MINUTE, "minute"] : [SECOND, "second"];
  return new Intl.NumberFormat("en", { style: "unit", unit, unitDisplay: "long" }).format(Math.ceil(ms / size));
}
