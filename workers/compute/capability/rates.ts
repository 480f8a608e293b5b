import { env } from "cloudflare:workers";
import { QuireError } from "../../../core/errors.ts";
import { LIMIT_SETTINGS, limitOf } from "../../../core/functions/settings.ts";
import { SECOND } from "../../../core/limits/units.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Lease } from "../../../durable-objects/workspace-coordinator.ts";

const COUNTED = {
  recordCallsPerMinute: "record calls",
  httpRequestsPerMinute: "HTTP requests",
  functionCallsPerMinute: "function calls",
  inboundRequestsPerMinute: "inbound requests",
};

export type Rate = keyof typeof COUNTED;

/** Takes up to `wanted` uses of one of the workspace's rates, and throws when there are none. */
export async function leaseRate(scope: Scope, rate: Rate, wanted: number): Promise<Lease> {
  const most = limitOf(scope.env, rate);
  const { uses, resetsAt } = await env.COORDINATORS.getByName(scope.workspace).lease(rate, most, wanted);
  if (uses > 0) return { uses, resetsAt };
  const retryAfter = Math.max(1, Math.ceil((resetsAt - Date.now()) / SECOND));
  const limit = `the rate limit of ${most} ${COUNTED[rate]} per minute (${LIMIT_SETTINGS[rate]})`;
  throw new QuireError("RATE_LIMITED", `The workspace has reached ${limit}. Try again in ${retryAfter} s.`, {
    retryAfter,
  });
}

/** One run's share of its workspace's rates. */
export class Allowance {
  readonly #scope: Scope;
  readonly #leases = new Map<Rate, Lease>();
  readonly #renewals = new Map<Rate, Promise<unknown>>();

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  async spend(rate: Rate): Promise<void> {
    let lease = this.#leases.get(rate);
    while (!lease || lease.uses === 0 || lease.resetsAt <= Date.now()) {
      await (this.#renewals.get(rate) ?? this.#renew(rate));
      lease = this.#leases.get(rate);
    }
    lease.uses--;
  }

  /** Returns what the run did not use. */
  release(): void {
    for (const [rate, lease] of this.#leases) {
      if (lease.uses > 0) this.#scope.defer(env.COORDINATORS.getByName(this.#scope.workspace).giveBack(rate, lease));
    }
    this.#leases.clear();
  }

  #renew(rate: Rate): Promise<unknown> {
    const renewal = leaseRate(this.#scope, rate, Infinity)
      .then((lease) => this.#leases.set(rate, lease))
      .finally(() => this.#renewals.delete(rate));
    this.#renewals.set(rate, renewal);
    return renewal;
  }
}
