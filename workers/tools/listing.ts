import { ADMINS_ONLY, allows } from "../../core/access.ts";
import type { Scope } from "../../core/scope.ts";
import type { ToolSummary } from "../../core/tools/schemas.ts";
import type { NavigationGroup } from "../../core/view/shell.ts";
import { Action } from "../../sdk/tools/routes.ts";
import { type Entry, entriesOf, listedUnder, openEntries } from "./trees/entries.ts";
import { APP_MOUNT, loadTree, type Mount, OWN_ROUTES, targetIn } from "./trees/tree.ts";

function summaryOf({ route, definition, name, isListed, inDiscord }: Entry): ToolSummary {
  const { description, discord } = definition;
  const kind = definition instanceof Action ? "action" : "page";
  const command = typeof discord === "object" ? discord.command : undefined;
  return { route, kind, name, description, isListed, inDiscord, command };
}

/** Every route that the scope's viewer may open, each page before what is below it. */
export async function listTools(scope: Scope, mount: Mount = APP_MOUNT): Promise<ToolSummary[]> {
  const tree = await loadTree(mount);
  return tree.isIn(scope.workspace) ? openEntries(tree, scope.viewer).map(summaryOf) : [];
}

export async function actionRoutesIn(workspace: string): Promise<string[]> {
  const tree = await loadTree(APP_MOUNT);
  const entries = tree.isIn(workspace) ? entriesOf(tree) : [];
  return entries.filter(({ definition }) => definition instanceof Action).map(({ route }) => route);
}

/** The top level is listed. What is below it is left to the quick search. */
export async function navigationOf({ viewer }: Scope, mount: Mount = APP_MOUNT): Promise<NavigationGroup[]> {
  const tree = await loadTree(mount);
  const entries = openEntries(tree, viewer).filter((entry) => entry.isListed);
  if (entries.length === 0) return [];

  const links = entries.map((entry) => {
    const parent = listedUnder(entry, viewer);
    const description = entry.definition.description ?? parent?.name;
    return { label: entry.name, description, to: targetIn(mount, entry.route), searchOnly: parent !== undefined };
  });
  const home = { label: `All ${tree.title.toLowerCase()}`, to: targetIn(mount, "") };
  const history = allows(ADMINS_ONLY, viewer)
    ? [{ label: "Run history", to: targetIn(mount, OWN_ROUTES.history) }]
    : [];
  return [{ label: tree.title, links: [...(tree.home ? [] : [home]), ...links, ...history] }];
}
