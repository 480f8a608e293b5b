import { requireAccess } from "../../../core/access.ts";
import { QuireError } from "../../../core/errors.ts";
import { getQueuedAction } from "../../../core/tools/queue.ts";
import type { FormNode } from "../../../core/view/nodes.ts";
import type { ViewSource } from "../../../core/view/source.ts";
import type { View } from "../../../core/view/view.ts";
import { readParams } from "../handling.ts";
import { beginRun, callerOf, callRun, type RunOptions, runIdFor } from "../run/client.ts";
import { breadcrumbsTo, type Site } from "../site.ts";
import { type Entry, requireAction } from "../trees/entries.ts";
import { runTarget } from "../trees/tree.ts";
import { sectionsOf, sourceOf, valueNodes } from "./parts.ts";

function startView(site: Site, entry: Entry, params: object | undefined): View {
  const form: FormNode = {
    type: "form",
    id: "start",
    children: valueNodes("params", "Starts with", params),
    submit: [{ type: "command", label: "Start", command: "start", style: "primary" }],
  };
  return {
    title: entry.name,
    description: entry.definition.description,
    breadcrumbs: breadcrumbsTo(site, entry),
    sections: sectionsOf([form]),
  };
}

/** An action's own address only offers to start it, so that no link, preview or prefetch ever runs one. */
export function startSource(site: Site, entry: Entry, options: RunOptions): ViewSource {
  return sourceOf({
    resolve: async ({ params }) => startView(site, entry, readParams(params)),
    async perform(request, { nonce }) {
      const id = await runIdFor(site, entry.route, request.params, nonce);
      await beginRun(site, { id, route: entry.route, request }, options);
      return { status: "done", goTo: runTarget(site.mount, id) };
    },
  });
}

/** A queued action's run takes its id, so it starts once however many people press the button. */
export async function queuedSource(site: Site, id: string, options: RunOptions): Promise<ViewSource> {
  const goTo = runTarget(site.mount, id);
  try {
    const queued = await getQueuedAction(site.scope, id);
    const entry = requireAction(site.tree, queued.route);
    requireAccess(entry.policy, site.viewer);
    return sourceOf({
      resolve: async () => startView(site, entry, queued.params),
      async perform(request) {
        await beginRun(site, { id, route: entry.route, request, isQueued: true }, options);
        return { status: "done", goTo };
      },
    });
  } catch (error) {
    if (!(error instanceof QuireError && error.code === "NOT_FOUND")) throw error;
    // Whoever started it is led to their run. Anyone else hears that it has gone.
    await callRun(site.scope, id, "state", callerOf(site.scope)).catch(() => Promise.reject(error));
    return sourceOf({
      resolve: async () => ({ title: site.tree.title, sections: [], goTo }),
      perform: async () => ({ status: "done", goTo }),
    });
  }
}
