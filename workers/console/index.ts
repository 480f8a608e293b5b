import { ADMINS_ONLY } from "../../core/access.ts";
import { listCollections } from "../../core/collections/index.ts";
import { listPages, loadShell } from "../../core/pages/index.ts";
import type { Scope } from "../../core/scope.ts";
import type { NavigationLink, Shell } from "../../core/view/shell.ts";
import type { ViewSource } from "../../core/view/source.ts";
import type { Route } from "../../sdk/tools/routes.ts";
import { listTools, OWN_ROUTES, openTool, type Tree } from "../tools/index.ts";
import { collections } from "./collections/index.ts";
import { functions } from "./functions/functions.ts";
import { runs } from "./functions/runs.ts";
import { triggers } from "./functions/triggers.ts";
import { csvImport } from "./import/index.ts";
import { at, mountOf } from "./kit/ui.ts";
import { outbox } from "./outbox.ts";
import { overview } from "./overview.ts";
import { pages } from "./pages/index.ts";
import { signUp } from "./people/sign-up.ts";
import { users } from "./people/users.ts";
import { navigation } from "./site/navigation.ts";
import { theme } from "./site/theme.ts";
import { workspaces } from "./workspaces.ts";

/** Routes by slug, in the sidebar's groups. */
const GROUPS: Record<string, Record<string, Route>> = {
  Data: { collections, import: csvImport },
  Site: { pages, navigation, theme },
  Automation: { functions, triggers, runs, outbox },
  Access: { users, "sign-up": signUp, workspaces },
};

export const consoleTree: Tree = {
  title: "Console",
  policy: ADMINS_ONLY,
  isIn: () => true,
  routes: () => Object.values(GROUPS).flatMap((routes) => Object.entries(routes)),
  home: overview,
};

export function openConsole(scope: Scope, route: string): Promise<ViewSource> {
  return openTool(scope, route, { mount: mountOf(scope) });
}

export async function loadConsoleShell(scope: Scope): Promise<Shell> {
  const [site, open, ownCollections, ownPages] = await Promise.all([
    loadShell(scope),
    listTools(scope, mountOf(scope)),
    listCollections(scope),
    listPages(scope),
  ]);
  const linkTo = (label: string, route: string, description?: string): NavigationLink => ({
    label,
    description,
    to: at({ scope }, route),
  });
  const groups = Object.entries(GROUPS).map(([label, routes]) => ({
    label,
    links: open
      .filter(({ route }) => Object.hasOwn(routes, route))
      .map(({ name, route, description }) => linkTo(name, route, description)),
  }));
  const searchable = [
    ...ownCollections.map(({ name, recordSlug }) => linkTo(name, `collections/${recordSlug}`, "Collection")),
    ...ownPages.map(({ name, slug }) => linkTo(name, `pages/${slug}`, "Page")),
  ];
  const back: NavigationLink = { label: "Back to the site", to: { type: "url", url: `/${scope.workspace}` } };
  return {
    name: `${site.name} console`,
    theme: site.theme,
    workbench: true,
    navigation: [
      { links: [linkTo("Overview", ""), linkTo("Tool history", OWN_ROUTES.history), back] },
      ...groups,
      { links: searchable.map((link) => ({ ...link, searchOnly: true })) },
    ],
  };
}
