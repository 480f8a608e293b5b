import { listPages } from "../../../core/pages/index.ts";
import { humanize } from "../../../core/pages/sources/fields.ts";
import type { View } from "../../../core/view/view.ts";
import { opener } from "../kit/dialog.ts";
import { column } from "../kit/layout.ts";
import { searchedTable } from "../kit/table.ts";
import { at, type Ui } from "../kit/ui.ts";
import { badge, code, text } from "../kit/values.ts";
import { accessBadge } from "./access.ts";
import { createDialog } from "./create.ts";

export const DESCRIPTION = "Dashboards, lists and forms over your collections.";

export async function list(ui: Ui): Promise<View> {
  const pages = searchedTable(ui, await listPages(ui.scope), {
    id: "pages",
    columns: {
      Name: ({ name }) => text(name),
      Address: ({ slug }) => code(`/${ui.scope.workspace}/${slug}`),
      Type: ({ pageType }) => text(humanize(pageType)),
      Access: ({ accessPolicy }) => accessBadge(accessPolicy),
      Status: ({ status }) => (status === "published" ? badge("Published", "green") : badge("Draft")),
    },
    open: ({ slug }) => at(ui, `pages/${slug}`),
    emptyText: "No pages yet",
    whenEmpty: {
      advice: "Pick a collection and a type, and the page is made for you.",
      actions: [opener("Make a page", "new")],
    },
  });
  return {
    title: "Pages",
    description: DESCRIPTION,
    actions: [opener("New page", "new", { primary: true })],
    sections: column(pages, ...(await createDialog(ui))),
  };
}
