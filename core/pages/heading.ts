import { allows } from "../access.ts";
import type { View } from "../view/view.ts";
import { slugOfPage } from "./actions/targets.ts";
import type { Planning } from "./block.ts";
import { findPage, listPages } from "./pages.ts";
import { wrong } from "./report.ts";
import { type Field, valueIn } from "./sources/fields.ts";
import type { Visit } from "./visit.ts";

export type Heading = (visit: Visit) => Promise<Pick<View, "title" | "description" | "breadcrumbs">>;

/** What stands above a page's sections: its name or its record's, and the way back to its parent. */
export async function planHeading(
  settings: { titleField?: string; parent?: string },
  planning: Planning,
): Promise<Heading> {
  const { page, scope } = planning;
  const title = settings.titleField === undefined ? undefined : planTitle(settings.titleField, planning);
  const parent =
    settings.parent && findPage(await listPages(scope), await slugOfPage(planning, settings.parent, "parent"));

  return async (visit) => {
    const record = title && (await visit.primaryRecord());
    const mayGoBack = parent && parent.status === "published" && allows(parent.accessPolicy, visit.scope.viewer);
    return {
      title: (record && String(valueIn(record, title) ?? "")) || page.name,
      description: page.description ?? undefined,
      breadcrumbs: mayGoBack ? [{ label: parent.name, to: { type: "page", slug: parent.slug } }] : undefined,
    };
  };
}

function planTitle(name: string, { primary, footprint }: Planning): Field {
  if (!primary) throw wrong("titleField", "needs the page's record, and no block loads one.");
  const field = primary.fields.readable(name, "titleField", ["string", "number"]);
  footprint.shows(primary, [field]);
  return field;
}
