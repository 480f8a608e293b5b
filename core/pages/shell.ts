import type { Scope } from "../scope.ts";
import type { NavigationGroup, Shell } from "../view/shell.ts";
import { findWorkspace } from "../workspaces.ts";
import type { Page } from "./page-schema.ts";
import { findPage, listOpenablePages } from "./pages.ts";
import { getSiteSettings } from "./site-settings.ts";

/** The workspace's theme, and a navigation of the pages that this viewer may open. */
export async function loadShell(scope: Scope): Promise<Shell> {
  const [workspace, { theme, navigation }, openable] = await Promise.all([
    findWorkspace(scope.env, scope.workspace),
    getSiteSettings(scope),
    listOpenablePages(scope),
  ]);
  const listed = openable.filter((page) => page.showInNavShell);
  const groups = navigation.groups.map(({ label, pages }) => ({
    label,
    pages: pages.flatMap((ref) => findPage(listed, ref) ?? []),
  }));
  const ungrouped = listed.filter((page) => !groups.some(({ pages }) => pages.includes(page)));

  return {
    name: workspace?.name ?? scope.workspace,
    theme: theme.config,
    navigation: [...groups, { label: undefined, pages: ungrouped }]
      .filter(({ pages }) => pages.length > 0)
      .map(({ label, pages }) => ({ label, links: pages.map(linkTo) })),
  };
}

function linkTo({ name, description, slug }: Page): NavigationGroup["links"][number] {
  return { label: name, description: description ?? undefined, to: { type: "page", slug } };
}
