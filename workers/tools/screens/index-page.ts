import { ADMINS_ONLY, allows } from "../../../core/access.ts";
import { limits } from "../../../core/limits/index.ts";
import { listQueuedActions } from "../../../core/tools/queue.ts";
import { isOpen } from "../../../core/tools/schemas.ts";
import type { Target } from "../../../core/view/actions.ts";
import type { Card, CardsNode, FeedNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { toQuery } from "../../../sdk/tools/parts/links.ts";
import { listRuns } from "../history.ts";
import type { Site } from "../site.ts";
import { type Entry, listedUnder, openEntries } from "../trees/entries.ts";
import { OWN_ROUTES, runTarget, targetIn } from "../trees/tree.ts";
import { emptyTeamNotices } from "./empty-teams.ts";
import { sectionsOf, statusBadge } from "./parts.ts";

function card(key: string, title: string, subtitle: string | undefined, to: Target): Card {
  return { key, title, subtitle, open: { type: "link", label: title, to } };
}

/** The routes directly below a page, or at the top, that the viewer may open. */
export function routeCards({ tree, mount, viewer }: Site, page?: Entry): CardsNode {
  // An unlisted page still lists its own routes, so only what lies below it can hide one.
  const depth = page ? page.ancestors.length + 1 : 0;
  const isHidden = (entry: Entry): boolean =>
    [...entry.ancestors.slice(depth), entry].some(({ definition }) => definition.unlisted);
  const isShown = (entry: Entry): boolean => listedUnder(entry, viewer)?.route === page?.route && !isHidden(entry);
  const cards = openEntries(tree, viewer)
    .filter(isShown)
    .map(({ route, name, definition }) => card(route, name, definition.description, targetIn(mount, route)));
  return { type: "cards", id: "routes", cards, emptyText: "There is nothing here that you may open." };
}

async function queuedActions({ scope, tree, mount, viewer }: Site): Promise<FeedNode> {
  const names = new Map(openEntries(tree, viewer).map(({ route, name }) => [route, name]));
  const queued = mount.tree === "app" ? await listQueuedActions(scope) : [];
  const entries = queued.flatMap(({ id, route, params, createdAt }): FeedNode["entries"] => {
    const name = names.get(route);
    const details = Object.entries(toQuery(params)).map((pair) => pair.join(": "));
    const to = targetIn(mount, `${OWN_ROUTES.queued}/${id}`);
    return name ? [{ ...card(id, name, details.join(", "), to), at: { type: "datetime", iso: createdAt } }] : [];
  });
  return { type: "feed", id: "queued", title: "Queued for you", entries };
}

async function unfinishedRuns({ scope, mount, viewer }: Site): Promise<FeedNode> {
  const paging = { page: 1, pageSize: limits.request.defaultPageSize };
  const { data } = await listRuns(scope, { ...paging, tree: mount.tree, userId: viewer.id, status: "running" });
  const entries: FeedNode["entries"] = data
    .filter(({ status }) => isOpen(status))
    .map(({ id, name, status, startedAt }) => ({
      ...card(id, name, undefined, runTarget(mount, id)),
      at: { type: "datetime", iso: startedAt },
      badge: statusBadge(status),
    }));
  return { type: "feed", id: "unfinished", title: "Your unfinished runs", entries };
}

export async function homeView(site: Site): Promise<View> {
  const isAdmin = allows(ADMINS_ONLY, site.viewer);
  const [warnings, ...feeds] = await Promise.all([
    isAdmin ? emptyTeamNotices(site) : [],
    queuedActions(site),
    unfinishedRuns(site),
  ]);
  const history = { type: "link", label: "Run history", to: targetIn(site.mount, OWN_ROUTES.history) } as const;
  return {
    title: site.tree.title,
    actions: isAdmin ? [history] : [],
    sections: sectionsOf([...warnings, routeCards(site), ...feeds.filter(({ entries }) => entries.length > 0)]),
  };
}
