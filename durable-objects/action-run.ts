import { DurableObject } from "cloudflare:workers";
import type { RunHost } from "../workers/tools/run/host.ts";

/** One run of one action. The work is in workers/tools/run/, which is evaluated only once a run needs it. */
export class ActionRun extends DurableObject {
  #host: Promise<RunHost> | undefined;

  /** Use `callRun`, which types this and turns a failure back into an error. */
  async call(method: string, args: unknown[]): Promise<object> {
    return (await this.#load()).call(method, args);
  }

  override async alarm(): Promise<void> {
    await (await this.#load()).alarm();
  }

  #load(): Promise<RunHost> {
    this.#host ??= import("../workers/tools/run/host.ts").then(({ RunHost }) => new RunHost(this.ctx.storage));
    return this.#host;
  }
}
