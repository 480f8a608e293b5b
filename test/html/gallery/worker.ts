// A Worker that serves views made by hand, so that every node and input is drawn whatever pages and tools use.
// Each workspace has its own state, which a test reads and changes at `/<workspace>/state`.
import { Hono } from "hono";
import type { Shell } from "../../../core/view/shell.ts";
import { linger } from "../../../workers/http/linger.ts";
import { assets } from "../../../workers/pages-runtime/assets/routes.ts";
import { failureResponse } from "../../../workers/pages-runtime/html/failure.ts";
import { serveView } from "../../../workers/pages-runtime/html/serve-view.ts";
import { sampleOrders } from "./samples.ts";
import { openSource, type State } from "./sources.ts";

const VIEWER = { kind: "user", id: "sample", name: "Sample User", email: "user@example.com", roles: [] };
const states = new Map<string, State>();

function stateOf(workspace: string): State {
  if (!states.has(workspace))
    states.set(workspace, {
      orders: sampleOrders(),
      performed: [],
      custom: { title: "Custom", sections: [] },
      theme: {},
    });
  return states.get(workspace)!;
}

function shellOf({ theme }: State): Shell {
  const links = (...labels: string[]) =>
    labels.map((label) => ({ label, to: { type: "page" as const, slug: label.toLowerCase() } }));
  const navigation = [
    { links: links("Dashboard", "Orders", "Planning") },
    { label: "Parts", links: [...links("Content", "Inputs"), { ...links("Custom")[0]!, searchOnly: true }] },
  ];
  return { name: "Gallery", theme, navigation };
}

export default new Hono()
  .route("/", assets)
  .get("/:workspace/state", (context) => context.json(stateOf(context.req.param("workspace"))))
  .put("/:workspace/state", async (context) =>
    context.json(Object.assign(stateOf(context.req.param("workspace")), await context.req.json())),
  )
  .all("/:workspace/:slug", ({ req }) => {
    const { workspace, slug } = req.param();
    return serveView(req.raw, {
      scope: { workspace, viewer: VIEWER } as any,
      open: async () => openSource(slug, stateOf(workspace)),
      loadShell: async () => shellOf(stateOf(workspace)),
    });
  })
  .onError(async (error, { req }) => linger(req.raw, await failureResponse(error, req.raw)));
