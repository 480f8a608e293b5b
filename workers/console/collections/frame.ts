import type { Collection } from "../../../core/collections/index.ts";
import type { View } from "../../../core/view/view.ts";
import { tabsOf, trail } from "../kit/layout.ts";
import type { Ui } from "../kit/ui.ts";

const TABS = { Records: "", Fields: "fields", Deleted: "deleted", Settings: "settings" };

export function routeOf({ recordSlug }: Pick<Collection, "recordSlug">, below = ""): string {
  return `collections/${recordSlug}/${below}`;
}

/** What a collection's tabs have in common. */
export function frameOf(ui: Ui, collection: Collection, tab: keyof typeof TABS): Omit<View, "sections"> {
  return {
    title: collection.name,
    description: collection.description ?? undefined,
    breadcrumbs: trail(ui, ["Collections", "collections"]),
    tabs: tabsOf(ui, routeOf(collection), TABS, tab),
  };
}

/** The way down to something within a collection. */
export function trailInto(ui: Ui, collection: Collection, ...more: [string, string][]): View["breadcrumbs"] {
  return trail(ui, ["Collections", "collections"], [collection.name, routeOf(collection)], ...more);
}
