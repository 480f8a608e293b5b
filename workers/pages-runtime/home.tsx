import config from "quire:app/config";
import { Hono } from "hono";
import { readOnly } from "../../core/db/definitions.ts";
import { QuireError } from "../../core/errors.ts";
import { scopeOfRequest } from "../http/request-scope.ts";
import { requireWorkspace } from "../workspace.ts";
import { loadShell } from "./hosted/shell.ts";
import { barePage } from "./html/bare-page.tsx";
import { redirectResponse } from "./html/responses.ts";
import { hrefOf } from "./html/screen.ts";
import { ConsoleLink } from "./html/shell/account.tsx";

/** A workspace starts at the first thing in its navigation that the viewer may open. */
async function start(request: Request, workspace: string): Promise<Response> {
  await requireWorkspace(workspace);
  const scope = await scopeOfRequest(request, workspace);
  const shell = await readOnly(scope, loadShell);
  const [first] = shell.navigation.flatMap(({ links }) => links);
  const href = first && hrefOf(first.to, { workspace, path: `/${workspace}`, params: {} });
  if (href) return redirectResponse(request, href);
  if (!scope.viewer) throw new QuireError("UNAUTHORIZED", "Sign in to see this workspace.");
  return barePage(
    { title: "Nothing here yet", shell },
    <div class="stack">
      <p class="muted">Pages and tools that you may open will show up here.</p>
      <ConsoleLink viewer={scope.viewer} workspace={workspace} />
    </div>,
  );
}

export const home = new Hono()
  .get("/", ({ req }) => start(req.raw, config.workspace))
  .on("GET", ["/:workspace", "/:workspace/"], ({ req }) => start(req.raw, req.param("workspace")));
