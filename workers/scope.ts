import { env, waitUntil } from "cloudflare:workers";
import type { Compute } from "../core/functions/compute.ts";
import type { Scope } from "../core/scope.ts";

async function loadCompute(): Promise<Omit<Compute, "wakeAt">> {
  return (await import("./compute/index.ts")).compute;
}

const compute: Compute = {
  executeFunction: async (...args) => (await loadCompute()).executeFunction(...args),
  executeTrigger: async (...args) => (await loadCompute()).executeTrigger(...args),
  enqueueTrigger: async (...args) => (await loadCompute()).enqueueTrigger(...args),
  wakeAt: ({ workspace, origin }, time) => env.COORDINATORS.getByName(workspace).wakeAt({ workspace, origin }, time),
};

function defer(work: Promise<unknown>): void {
  waitUntil(work.catch((error: unknown) => console.error("Background work failed:", error)));
}

/** `origin` is that of the request that began the work. The setting `QUIRE_PUBLIC_URL` wins over it. */
export function createScope(where: Pick<Scope, "workspace" | "viewer" | "origin"> & { depth?: number }): Scope {
  const origin = env.QUIRE_PUBLIC_URL ? new URL(env.QUIRE_PUBLIC_URL).origin : where.origin;
  const { workspace, viewer, depth = 0 } = where;
  const actionRoutes = async (): Promise<string[]> => (await import("./tools/listing.ts")).actionRoutesIn(workspace);
  return { env, workspace, viewer, origin, depth, compute, actionRoutes, defer };
}
