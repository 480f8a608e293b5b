import { getVersion } from "../../../core/pages/versions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { opener } from "../kit/dialog.ts";
import { column, tabsOf, trail } from "../kit/layout.ts";
import { link, type Ui } from "../kit/ui.ts";
import { type Draft, routeOf } from "./draft.ts";
import { publishDialog } from "./publish.ts";

const TABS = { Blocks: "", JSON: "json", Versions: "versions", Settings: "settings" };

async function statusOf({ scope }: Ui, { page, version }: Draft): Promise<string> {
  if (!page.publishedVersionId) return "Not published.";
  if (page.publishedVersionId === version?.id) return `Version ${version.number} is live.`;
  const live = await getVersion(scope, page, page.publishedVersionId);
  return `Version ${live.number} is live. You are editing version ${version?.number}.`;
}

/** One of a page's tabs, with all that they have in common. */
export async function framed(ui: Ui, draft: Draft, tab: keyof typeof TABS, nodes: ViewNode[]): Promise<View> {
  const { page, version } = draft;
  const visit = link(
    "View page",
    { type: "page", slug: page.slug },
    version?.state === "published" ? "primary" : undefined,
  );
  const hasChanges = version !== undefined && version.state !== "published";
  return {
    title: page.name,
    description: await statusOf(ui, draft),
    breadcrumbs: trail(ui, ["Pages", "pages"]),
    tabs: tabsOf(ui, routeOf(page), TABS, tab),
    actions: [
      ...(page.status === "published" ? [visit] : []),
      ...(hasChanges ? [opener("Publish", "publish", { primary: true })] : []),
    ],
    sections: column(...nodes, ...(await publishDialog(ui, page))),
  };
}
