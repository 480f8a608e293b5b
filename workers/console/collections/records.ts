import { type Collection, getCollection } from "../../../core/collections/index.ts";
import { defaultDefinition } from "../../../core/pages/index.ts";
import { createRecord } from "../../../core/records/index.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { FormNode, TableNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { form } from "../kit/form.ts";
import { column } from "../kit/layout.ts";
import { at, type Done, link, type Ui } from "../kit/ui.ts";
import { jsonSettings } from "../settings/index.ts";
import { embed, formDefinition } from "./embed.ts";
import { frameOf, routeOf, trailInto } from "./frame.ts";

function withLinks(ui: Ui, collection: Collection, table: TableNode, actions: Action[]): TableNode {
  return {
    ...table,
    rows: table.rows.map((row) => ({ ...row, open: link("Open", at(ui, routeOf(collection, `records/${row.key}`))) })),
    emptyText: "No records yet",
    whenEmpty: { advice: "Add one by hand, or import a CSV file.", actions },
  };
}

export async function records(ui: Ui, ref: string): Promise<View> {
  const collection = await getCollection(ui.scope, ref);
  const named = { collection: collection.recordSlug };
  const importLink = link("Import", at(ui, "import", named));
  const nodes = await embed(ui, collection, defaultDefinition("list", collection));
  return {
    ...frameOf(ui, collection, "Records"),
    actions: [
      importLink,
      link("Make a page", at(ui, "pages", { dialog: "new", item: collection.recordSlug })),
      link("New record", at(ui, routeOf(collection, "new")), "primary"),
    ],
    sections: column(
      ...nodes.map((node) => (node.type === "table" ? withLinks(ui, collection, node, [importLink]) : node)),
    ),
  };
}

/** A collection that declares no fields has nothing to make inputs from. */
function jsonForm(ui: Ui, collection: Collection): FormNode {
  async function run({ data }: { data?: unknown }): Promise<Done> {
    await createRecord(ui.scope, collection.id, data);
    return { message: "Created.", goTo: at(ui, routeOf(collection)) };
  }
  const settings = jsonSettings("data", {}, { help: "Declare the collection's fields to get a form here." });
  return form(ui, { id: "json", settings, submit: [{ label: "Create", run }] });
}

export async function newRecord(ui: Ui, ref: string): Promise<View> {
  const collection = await getCollection(ui.scope, ref);
  const nodes =
    collection.properties.length > 0
      ? await embed(ui, collection, formDefinition(collection), at(ui, routeOf(collection)))
      : [jsonForm(ui, collection)];
  return { title: "New record", breadcrumbs: trailInto(ui, collection), sections: column(...nodes) };
}
