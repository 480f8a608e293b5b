import { env } from "cloudflare:workers";
import config from "quire:app/config";
import { Hono } from "hono";
import { requireAccess } from "../../core/access.ts";
import { QuireError } from "../../core/errors.ts";
import { answer } from "../http/api.ts";
import { errorResponse } from "../http/error-response.ts";
import { scopeOfRequest } from "../http/request-scope.ts";
import { requireWorkspace } from "../workspace.ts";
import { workspaceRoutes } from "./api/workspaces.ts";

/** Routes of the deployment as a whole. */
export const system = new Hono().onError(errorResponse);

system.get("/_/health", async (context) => {
  const isStarting = env.DEV_SERVER && !(await env.DEV_SERVER.fetch("http://dev/ready")).ok;
  if (isStarting) return context.json({ status: "starting", workspace: config.workspace }, 503);
  await requireWorkspace(config.workspace);
  return context.json({ status: "ok", workspace: config.workspace });
});

for (const route of workspaceRoutes) {
  system.on(route.method, route.path, async ({ req }) => {
    const scope = await scopeOfRequest(req.raw, config.workspace);
    requireAccess({ accessMode: "authenticated" }, scope.viewer);
    if (scope.viewer?.kind !== "admin-token")
      throw new QuireError("FORBIDDEN", "Only the admin token manages workspaces.");
    await requireWorkspace(config.workspace);
    return answer(route, scope, {}, req.raw);
  });
}
