import { requireAccess } from "../../core/access.ts";
import type { Scope } from "../../core/scope.ts";
import type { ViewRequest, ViewSource } from "../../core/view/source.ts";
import { Screen } from "../../sdk/tools/built-in.ts";
import { Action } from "../../sdk/tools/routes.ts";
import { beginRun, type OpenedRun, openRun, type RunOptions, runIdFor } from "./run/client.ts";
import { historySource } from "./screens/history.ts";
import { homeView } from "./screens/index-page.ts";
import { pageSource } from "./screens/page.ts";
import { sourceOf } from "./screens/parts.ts";
import { queuedSource, startSource } from "./screens/start.ts";
import { enterSite, type Site } from "./site.ts";
import { type Entry, entriesOf, findEntry, noSuchRoute } from "./trees/entries.ts";
import { APP_MOUNT, type Mount, OWN_ROUTES } from "./trees/tree.ts";

// All that a surface (the browser, Discord) needs of tools. Nothing here knows how a view is drawn.

export { listTools } from "./listing.ts";
export { type OpenedRun, openRun } from "./run/client.ts";
export { type Mount, OWN_ROUTES, type Tree, targetIn } from "./trees/tree.ts";

export interface OpenOptions extends RunOptions {
  /** The app's tools unless given. */
  mount?: Mount;
}

export function runRoute(id: string): string {
  return `${OWN_ROUTES.runs}/${id}`;
}

/** The id of the run that a `tool` target's route names, if it names one. */
export function runIdOf(route: string): string | undefined {
  const prefix = `${OWN_ROUTES.runs}/`;
  return route.startsWith(prefix) ? route.slice(prefix.length) : undefined;
}

/** Whatever a route names: the home page, a page, an action's start screen, a run or the history. */
export async function openTool(scope: Scope, route: string, options: OpenOptions = {}): Promise<ViewSource> {
  const site = await enterSite(scope, options.mount ?? APP_MOUNT);
  const [first, ...rest] = route.split("/");
  if (first === OWN_ROUTES.runs) return openRun(scope, rest.join("/"), options);
  if (first === OWN_ROUTES.queued) return queuedSource(site, rest.join("/"), options);
  if (first === OWN_ROUTES.history) return historySource(site, rest.join("/"));
  if (route === "" && !site.tree.home) return sourceOf({ resolve: () => homeView(site) });

  const entry = entryAt(site, route);
  requireAccess(entry.policy, site.viewer);
  const { definition } = entry;
  if (definition instanceof Screen) return definition.open(scope, route.slice(entry.route.length).split("/").slice(1));
  return definition instanceof Action ? startSource(site, entry, options) : pageSource(site, entry);
}

function entryAt({ tree, viewer }: Site, route: string): Entry {
  if (route === "" && tree.home) {
    const { home: definition, title: name, policy } = tree;
    return { route, definition, name, policy, isListed: true, inDiscord: false, ancestors: [] };
  }
  const isScreenAbove = (entry: Entry): boolean =>
    entry.definition instanceof Screen && route.startsWith(`${entry.route}/`);
  const entry = findEntry(tree, route) ?? entriesOf(tree).findLast(isScreenAbove);
  if (!entry) throw noSuchRoute(route, tree, viewer);
  return entry;
}

/** Starts an action with no start screen. The same nonce from the same viewer gives the same run, started once. */
export async function startRun(
  scope: Scope,
  { route, request, nonce }: { route: string; request: ViewRequest; nonce: string },
  options: OpenOptions = {},
): Promise<OpenedRun> {
  const site = await enterSite(scope, options.mount ?? APP_MOUNT);
  const id = await runIdFor(site, route, request.params, nonce);
  await beginRun(site, { id, route, request }, options);
  return openRun(scope, id, options);
}
