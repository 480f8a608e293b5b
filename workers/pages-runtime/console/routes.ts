import config from "quire:app/config";
import { Hono } from "hono";
import { ADMINS_ONLY, allows, requireAccess } from "../../../core/access.ts";
import { consolePath } from "../../../core/view/urls.ts";
import { listWorkspaces } from "../../../core/workspaces.ts";
import { readCookie } from "../../http/cookies.ts";
import { identify } from "../../http/identify.ts";
import { scopeOfRequest } from "../../http/request-scope.ts";
import { requireWorkspace } from "../../workspace.ts";
import { redirectResponse } from "../html/responses.ts";
import { serveView } from "../html/serve-view.ts";

/** Leads to the app's workspace, or else to one that the browser is signed in to as an admin. */
async function enter(request: Request): Promise<Response> {
  const { env, viewer } = await scopeOfRequest(request, config.workspace);
  if (allows(ADMINS_ONLY, viewer)) return redirectResponse(request, consolePath(config.workspace));
  for (const { slug } of await listWorkspaces(env)) {
    const isAdmin = readCookie(request, `session_${slug}`) && allows(ADMINS_ONLY, await identify(request, slug));
    if (isAdmin) return redirectResponse(request, consolePath(slug));
  }
  return redirectResponse(request, "/_/sign-in/admin?next=/_/console");
}

async function serve(request: Request, workspace: string, route: string): Promise<Response> {
  const scope = await scopeOfRequest(request, workspace);
  await requireWorkspace(workspace);
  // Checked before the import, so that only an admin makes the console's code load.
  requireAccess(ADMINS_ONLY, scope.viewer);
  const { openConsole, loadConsoleShell } = await import("../../console/index.ts");
  return serveView(request, { scope, open: (scope) => openConsole(scope, route), loadShell: loadConsoleShell });
}

export const adminConsole = new Hono()
  .on("GET", ["/_/console", "/_/console/"], ({ req }) => enter(req.raw))
  .on("ALL", ["/_/console/:workspace", "/_/console/:workspace/:route{.*}"], ({ req }) => {
    const { workspace = "", route = "" }: Record<string, string> = req.param();
    return serve(req.raw, workspace, route.replace(/\/+$/, ""));
  });
