import { requireAccess } from "../../../core/access.ts";
import { QuireError } from "../../../core/errors.ts";
import { recordStart } from "../../../core/tools/history.ts";
import { dequeueAction } from "../../../core/tools/queue.ts";
import { toQuery } from "../../../sdk/tools/parts/links.ts";
import { toJson } from "../../../sdk/tools/parts/values.ts";
import { createScope } from "../../scope.ts";
import { type Facts, factsOf, readParams } from "../handling.ts";
import { enterSite } from "../site.ts";
import { requireAction } from "../trees/entries.ts";
import type { Caller, Start } from "./protocol.ts";
import { Run } from "./run.ts";
import { type StoredRun, Transcript } from "./transcript.ts";

/** Calls the handler, once the run is in the history and in storage: there is no run that nobody can account for. */
export async function begin(storage: SyncKvStorage, caller: Caller, start: Start): Promise<Run> {
  const { id, mount, route, request, isQueued } = start;
  const site = await enterSite(createScope(caller), mount);
  const { scope, viewer } = site;
  const { name, policy, definition: action } = requireAction(site.tree, route);
  requireAccess(policy, viewer);

  const params = isQueued ? (await dequeueAction(scope, id)).params : readParams(request.params);
  const facts = await factsOf(site, (params ?? {}) as Facts["params"], request.timeZone);
  const entry = {
    id,
    route,
    name,
    user: { id: viewer.id, email: viewer.email, name: viewer.name },
    status: "running" as const,
    startedAt: new Date().toISOString(),
    endedAt: null,
    params: toJson(facts.params),
    result: null,
    error: null,
  };
  if (!(await recordStart(scope, { ...entry, tree: mount.tree, answers: [] }))) {
    throw new QuireError("CONFLICT", "This form has started a run before. Open the action again to start another.");
  }

  const stored: StoredRun = {
    version: 1,
    ...entry,
    workspace: scope.workspace,
    origin: scope.origin,
    mount,
    description: action.description,
    policy,
    query: toQuery(params),
    warnOnClose: action.warnOnClose && !action.backgroundable,
  };
  const run = new Run(Transcript.create(storage, stored));
  run.execute(site, action, facts);
  return run;
}
