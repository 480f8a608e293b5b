import { Hono } from "hono";
import { readOnly } from "../../../core/db/definitions.ts";
import { type HostedPage, openHostedPage, openPreview } from "../../../core/pages/index.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Shell } from "../../../core/view/shell.ts";
import { clientAddress } from "../../http/client-address.ts";
import { scopeOfRequest } from "../../http/request-scope.ts";
import { requireWorkspace } from "../../workspace.ts";
import { serveView } from "../html/serve-view.ts";
import { loadShell } from "./shell.ts";

type Opener = (scope: Scope) => Promise<HostedPage>;

/** The view and the shell both need the page, and planning it once is enough. */
function shared(open: Opener): Opener {
  const opened = new Map<Scope, Promise<HostedPage>>();
  return (scope) => {
    const page = opened.get(scope) ?? open(scope);
    opened.set(scope, page);
    return page;
  };
}

async function serve(request: Request, workspace: string, opener: Opener): Promise<Response> {
  await requireWorkspace(workspace);
  const open = shared(opener);
  async function loadThemedShell(scope: Scope): Promise<Shell> {
    const [page, shell] = await Promise.all([open(scope), loadShell(scope)]);
    return { ...shell, theme: page.themeOver(shell.theme) };
  }
  const scope = await scopeOfRequest(request, workspace);
  return serveView(request, { scope, open, loadShell: loadThemedShell, reading: readOnly });
}

export const hostedPages = new Hono()
  .all("/:workspace/:slug/preview/:version?", ({ req }) =>
    serve(req.raw, req.param("workspace"), (scope) => openPreview(scope, req.param("slug"), req.param("version"))),
  )
  .all("/:workspace/:slug", ({ req }) =>
    serve(req.raw, req.param("workspace"), (scope) =>
      openHostedPage(scope, req.param("slug"), { visitor: clientAddress(req.raw) }),
    ),
  );
