import { Hono } from "hono";
import { scopeOfRequest } from "../../http/request-scope.ts";
import { requireWorkspace } from "../../workspace.ts";
import { loadShell } from "../hosted/shell.ts";
import { serveView } from "../html/serve-view.ts";

export const tools = new Hono();

tools.on("ALL", ["/:workspace/tools", "/:workspace/tools/:route{.*}"], async ({ req }) => {
  const { workspace = "", route = "" }: Record<string, string> = req.param();
  const scope = await scopeOfRequest(req.raw, workspace);
  await requireWorkspace(workspace);
  const { openTool } = await import("../../tools/index.ts");
  return serveView(req.raw, { scope, open: (scope) => openTool(scope, route.replace(/\/+$/, "")), loadShell });
});
