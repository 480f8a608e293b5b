import { env } from "cloudflare:workers";
import config from "quire:app/config";
import { Hono } from "hono";
import * as z from "zod";
import { requireAccess } from "../../core/access.ts";
import { pendingMigrations } from "../../core/db/migrations.ts";
import { checkSchema } from "../../core/doctor-check.ts";
import { missingMigrations, QuireError } from "../../core/errors.ts";
import type { Scope } from "../../core/scope.ts";
import { answer } from "../http/api.ts";
import { type ApiRoute, route } from "../http/api-route.ts";
import { errorResponse } from "../http/error-response.ts";
import { scopeOfRequest } from "../http/request-scope.ts";
import { requireWorkspace } from "../workspace.ts";
import { backupRoutes } from "./api/backup.ts";
import { workspaceRoutes } from "./api/workspaces.ts";

/** Routes of the deployment as a whole. */
export const system = new Hono().onError(errorResponse);

system.get("/_/health", async (context) => {
  const isStarting = env.DEV_SERVER && !(await env.DEV_SERVER.fetch("http://dev/ready")).ok;
  if (isStarting) return context.json({ status: "starting", workspace: config.workspace }, 503);
  if ((await pendingMigrations(env)).length > 0) throw missingMigrations();
  await requireWorkspace(config.workspace);
  return context.json({ status: "ok", workspace: config.workspace, deployId: env.QUIRE_DEPLOY_ID });
});

// The playground lives in the `quire dev` process. In a deployment these two routes match nothing.
system.all("/_/playground/*", ({ req }, next) => {
  if (!env.DEV_SERVER) return next();
  const request = new Request(req.raw, { redirect: "manual" });
  request.headers.set("X-Forwarded-Host", req.header("Host") ?? "");
  return env.DEV_SERVER.fetch(request);
});

system.get("/_/dev/discord", async ({ req, json }, next) => {
  if (!env.DEV_SERVER) return next();
  await adminScope(req.raw, "reads the app's config");
  return json({ guildId: config.discord?.guildId, roles: config.discord?.roles });
});

async function adminScope(request: Request, deed: string): Promise<Scope> {
  const scope = await scopeOfRequest(request, config.workspace);
  requireAccess({ accessMode: "authenticated" }, scope.viewer);
  if (scope.viewer?.kind !== "admin-token") throw new QuireError("FORBIDDEN", `Only the admin token ${deed}.`);
  return scope;
}

const doctorRoute = route({
  method: "GET",
  path: "/_/api/doctor",
  summary: "Check the deployment's bindings, secrets, migrations, Discord set-up and public pages",
  answer: z.object({ checks: z.array(checkSchema) }),
  handle: async ({ scope }) => ({ checks: await (await import("./doctor/index.ts")).diagnose(scope) }),
});

export const deploymentRoutes: ApiRoute[] = [...workspaceRoutes, ...backupRoutes, doctorRoute];

for (const entry of deploymentRoutes) {
  system.on(entry.method, entry.path, async ({ req }) => {
    const scope = await adminScope(req.raw, "manages the deployment");
    // The doctor has to answer when the database does not.
    if (entry !== doctorRoute) await requireWorkspace(config.workspace);
    return answer(entry, scope, req.param(), req.raw);
  });
}
