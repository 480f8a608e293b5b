import type { AccessPolicy } from "../../../core/access.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Params, Target } from "../../../core/view/actions.ts";
import { pathOf, queryOf } from "../../../core/view/urls.ts";
import type { ErrorReport } from "../../../sdk/tools/interval.ts";
import type { Route } from "../../../sdk/tools/routes.ts";

/** A set of routes: the app's own, or one that is built in. */
export interface Tree {
  title: string;
  /** Every route needs this, beside any rule of its own. */
  policy: AccessPolicy;
  isIn(workspace: string): boolean;
  /** The top level, as it is now. */
  routes(): Iterable<[slug: string, route: Route]>;
  /** Shown at the empty route, in place of the list of routes. */
  home?: Route;
  onError?(report: ErrorReport): Promise<unknown>;
}

/** Each is evaluated on first use. A stored run names its tree, so a name here must stay. */
const TREES = {
  app: async () => (await import("./app.ts")).loadAppTree(),
  console: async (): Promise<Tree> => (await import("../../console/index.ts")).consoleTree,
} satisfies Record<string, () => Promise<Tree>>;

/** Which tree, and where it is served. Plain data, since each run stores its own. */
export interface Mount {
  tree: keyof typeof TREES;
  /** Such as `/_/console/main`. Without one, its routes are the workspace's tools. */
  basePath?: string;
}

export const APP_MOUNT: Mount = { tree: "app" };

export function loadTree({ tree }: Mount): Promise<Tree> {
  return TREES[tree]();
}

/** Quire's own screens in a tree. No slug has a `~`, so no route can take their place. */
export const OWN_ROUTES = { runs: "~runs", queued: "~queued", history: "~history" } as const;

export function targetIn({ basePath }: Mount, route: string, params?: Params): Target {
  if (basePath === undefined) return { type: "tool", route, params };
  const path = [basePath, ...route.split("/").filter(Boolean).map(encodeURIComponent)].join("/");
  return { type: "url", url: path + queryOf(params) };
}

export function runTarget(mount: Mount, id: string): Target {
  return targetIn(mount, `${OWN_ROUTES.runs}/${id}`);
}

/** The whole address of a target that `targetIn` gave. */
export function addressOf({ origin, workspace }: Pick<Scope, "origin" | "workspace">, target: Target): string {
  if (target.type === "tool") return origin + pathOf(workspace, target);
  return origin + (target.type === "url" ? target.url : "");
}
