import { isLocal } from "../core/env.ts";
import { errorResponse } from "./http/error-response.ts";
import { METER_HEADER, metered } from "./http/meter.ts";

export { ActionRun } from "../durable-objects/action-run.ts";
export { MessagePage } from "../durable-objects/message-page.ts";
export { WorkspaceCoordinator } from "../durable-objects/workspace-coordinator.ts";
export { IsolateRelay } from "./compute/entrypoints.ts";

interface Worker {
  fetch(request: Request, env: Cloudflare.Env, context: ExecutionContext): Response | Promise<Response>;
}

const COMPUTE_PATH =
  /^(?:\/data)?\/workspace\/[^/]+\/api\/v1\/(?:functions|compute-functions|function-[a-z]+|http-trigger|webhook|endpoints)(?:\/|$)/;

// Each worker is evaluated on its first request, so a Discord ping pays for neither pages nor compute.
function workerFor(path: string): Promise<{ default: Worker }> {
  if (path === "/interactions" || path.startsWith("/_/discord/")) return import("./interactions/index.ts");
  if (COMPUTE_PATH.test(path)) return import("./compute/index.ts");
  if (path === "/_/openapi.json") return import("./openapi/index.ts");
  return import("./pages-runtime/index.ts");
}

async function serve(request: Request, env: Cloudflare.Env, context: ExecutionContext): Promise<Response> {
  try {
    const { default: worker } = await workerFor(new URL(request.url).pathname);
    const response = await worker.fetch(request, env, context);
    return response.status === 413 ? (await import("./http/linger.ts")).linger(request, response) : response;
  } catch (error) {
    return errorResponse(error);
  }
}

export default {
  fetch(request, env, context): Promise<Response> {
    if (isLocal(env) && request.headers.has(METER_HEADER)) return metered(() => serve(request, env, context));
    return serve(request, env, context);
  },

  async queue(batch): Promise<void> {
    const { deliverRuns } = await import("./compute/index.ts");
    await deliverRuns(batch);
  },
} satisfies ExportedHandler<Cloudflare.Env>;
