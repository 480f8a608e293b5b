import { DurableObject } from "cloudflare:workers";
import { isLocal } from "../core/env.ts";
import { limits } from "../core/limits/index.ts";
import { MINUTE } from "../core/limits/units.ts";
import type { Scope } from "../core/scope.ts";

type Home = Pick<Scope, "workspace" | "origin">;

/** What a rate has counted since its minute began. */
interface Window {
  v: 1;
  used: number;
  resetsAt: number;
}

export interface Lease {
  uses: number;
  resetsAt: number;
}

/** A lease is this share of what is left, so that leases shrink to single uses before a rate runs out. */
const LEASE_SHARE = 1 / 100;

/** One for each workspace: its clock and its rates. Once woken, its alarm never stops. */
export class WorkspaceCoordinator extends DurableObject {
  #sweep: Promise<void> | undefined;

  async wakeAt(home: Home, time: number): Promise<void> {
    this.ctx.storage.kv.put("home", { v: 1, ...home });
    await this.#setAlarmBy(time);
  }

  override async alarm(): Promise<void> {
    // Set first, so that neither a failure below nor a kill can stop the clock.
    await this.#setAlarmBy(Infinity);
    const home = this.ctx.storage.kv.get<Home>("home");
    if (!home) return;
    const { doUpkeep, sweepPendingRuns } = await import("../workers/compute/run/upkeep.ts");
    // Not awaited: the runs may take minutes, and schedules must not wait for them.
    this.#sweep ??= sweepPendingRuns(home, Date.now() - this.#sweepMs).finally(() => {
      this.#sweep = undefined;
    });
    const { keepDiscordCurrent } = await import("../workers/boards.ts");
    const [next] = await Promise.all([doUpkeep(home), keepDiscordCurrent(home, this.ctx.storage.kv)]);
    await this.#setAlarmBy(next);
  }

  /** Grants some uses of a rate, so that a run need not ask for each. None once `most` are out in this minute. */
  lease(rate: string, most: number, wanted: number): Lease {
    const stored = this.ctx.storage.kv.get<Window>(`rate:${rate}`);
    const { used, resetsAt } =
      stored && stored.resetsAt > Date.now() ? stored : { used: 0, resetsAt: Date.now() + MINUTE };
    const uses = Math.max(0, Math.min(wanted, Math.ceil((most - used) * LEASE_SHARE)));
    if (uses > 0) this.ctx.storage.kv.put<Window>(`rate:${rate}`, { v: 1, used: used + uses, resetsAt });
    return { uses, resetsAt };
  }

  giveBack(rate: string, { uses, resetsAt }: Lease): void {
    const window = this.ctx.storage.kv.get<Window>(`rate:${rate}`);
    if (window?.resetsAt === resetsAt) this.ctx.storage.kv.put(`rate:${rate}`, { ...window, used: window.used - uses });
  }

  get #sweepMs(): number {
    return isLocal(this.env) ? limits.functions.localSweepMs : limits.functions.sweepMs;
  }

  async #setAlarmBy(time: number): Promise<void> {
    const now = Date.now();
    const wanted = Math.max(now + 1, Math.min(time, now + this.#sweepMs));
    const planned = await this.ctx.storage.getAlarm();
    if (planned === null || wanted < planned) await this.ctx.storage.setAlarm(wanted);
  }
}
