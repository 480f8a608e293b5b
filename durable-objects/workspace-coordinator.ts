import { DurableObject } from "cloudflare:workers";
import type { Scope } from "../core/scope.ts";

type Home = Pick<Scope, "workspace" | "origin">;

/** One for each workspace: its clock and its quotas. */
export class WorkspaceCoordinator extends DurableObject {
  async wakeAt(home: Home, time: number): Promise<void> {
    this.ctx.storage.kv.put("home", { v: 1, ...home });
    const planned = await this.ctx.storage.getAlarm();
    if (planned === null || time < planned) await this.ctx.storage.setAlarm(Math.max(time, Date.now()));
  }

  override async alarm(): Promise<void> {}
}
