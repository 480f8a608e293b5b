import { allows, requireAccess } from "../../core/access.ts";
import { QuireError } from "../../core/errors.ts";
import type { Scope } from "../../core/scope.ts";
import type { Params } from "../../core/view/actions.ts";
import type { View } from "../../core/view/view.ts";
import type { Viewer } from "../../core/viewer.ts";
import type { Place } from "../../sdk/tools/component.ts";
import type { Entry } from "./trees/entries.ts";
import { loadTree, type Mount, type Tree, targetIn } from "./trees/tree.ts";

/** A tree, where it is mounted, and someone who has been let into it. */
export interface Site {
  scope: Scope;
  viewer: Viewer;
  mount: Mount;
  tree: Tree;
}

/** Credentials come first, so that a stranger learns nothing of which routes there are. */
export async function enterSite(scope: Scope, mount: Mount): Promise<Site> {
  requireAccess({ accessMode: "authenticated" }, scope.viewer);
  const tree = await loadTree(mount);
  if (!tree.isIn(scope.workspace))
    throw new QuireError("NOT_FOUND", `The workspace "${scope.workspace}" has no tools.`);
  requireAccess(tree.policy, scope.viewer);
  return { scope, viewer: scope.viewer as Viewer, mount, tree };
}

export function placeIn({ scope, mount }: Site, id: string, params: Params): Place {
  return { id, params, scope, target: (route, query) => targetIn(mount, route, query) };
}

/** The way down to a route, without the pages that the viewer may not open. */
export function breadcrumbsTo({ tree, mount, viewer }: Site, entry?: Entry): NonNullable<View["breadcrumbs"]> {
  const above = entry?.ancestors.filter((ancestor) => allows(ancestor.policy, viewer)) ?? [];
  return [{ name: tree.title, route: "" }, ...above].map(({ name, route }) => ({
    label: name,
    to: targetIn(mount, route),
  }));
}
