import config from "quire:app/config";
import files from "quire:app/tools";
import type { Scope } from "../../core/scope.ts";
import type { NavigationGroup } from "../../core/view/shell.ts";

/** The app's tools for the sidebar. It reads nothing, and evaluates nothing unless there is something to list. */
export async function toolNavigation(scope: Scope): Promise<NavigationGroup[]> {
  if (files.length === 0 || !scope.viewer || scope.workspace !== config.workspace) return [];
  return (await import("./listing.ts")).navigationOf(scope);
}
