import { WorkerEntrypoint } from "cloudflare:workers";
import type { Host, Invocation, Report } from "./protocol.ts";
import type { Loadable } from "./sandbox/load.ts";

/** Calls an isolate from a request of its own, for a request that has as many in flight as it may. */
export class IsolateRelay extends WorkerEntrypoint {
  async invoke(fn: Loadable, invocation: Invocation, host: Host): Promise<Report> {
    const { isolateOf } = await import("./sandbox/load.ts");
    return (await isolateOf(fn)).invoke(invocation, host);
  }
}
