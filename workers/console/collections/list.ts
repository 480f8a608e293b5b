import { collectionInputSchema } from "../../../core/collections/collection.ts";
import { deleteCollection, restoreCollection } from "../../../core/collections/delete.ts";
import { createCollection, listCollections } from "../../../core/collections/index.ts";
import { listDeletedCollections } from "../../../core/collections/load.ts";
import { aggregateRecords } from "../../../core/queries/index.ts";
import type { Scope } from "../../../core/scope.ts";
import { validate } from "../../../core/validate.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { formDialog, opener } from "../kit/dialog.ts";
import { column } from "../kit/layout.ts";
import { searchedTable, table } from "../kit/table.ts";
import { at, button, dangerButton, link, type Ui } from "../kit/ui.ts";
import { code, number, text, time } from "../kit/values.ts";
import { hinted } from "../settings/index.ts";
import { routeOf } from "./frame.ts";

export const DESCRIPTION = "Your tables of records.";

export async function countRecords(scope: Scope, collection: string): Promise<number> {
  const { groups } = await aggregateRecords(scope, collection, { measures: { count: { op: "count" } } });
  return Number(groups[0]?.values.count ?? 0);
}

async function deletedCollections(ui: Ui): Promise<ViewNode[]> {
  const deleted = await listDeletedCollections(ui.scope);
  if (deleted.length === 0) return [];
  return [
    table(deleted, {
      id: "deleted",
      title: "Deleted",
      columns: { Name: ({ name }) => text(name), Deleted: ({ deletedAt }) => time(deletedAt) },
      rowActions: ({ id, name }) => [
        button(ui, {
          label: "Restore",
          of: id,
          run: () => restoreCollection(ui.scope, id).then(() => ({ message: "Collection restored." })),
        }),
        dangerButton(ui, {
          label: "Erase",
          of: id,
          question: `Erase ${name}?`,
          consequence: "Its records and their history are lost for good.",
          work: () => deleteCollection(ui.scope, id, { hard: true }),
          done: { message: "Collection erased." },
        }),
      ],
    }),
  ];
}

function createDialog(ui: Ui): ViewNode[] {
  return formDialog(ui, {
    id: "new",
    title: "New collection",
    uniqueName: "name",
    settings: hinted(
      collectionInputSchema,
      {},
      {
        name: { placeholder: "Suppliers" },
        recordSlug: { label: "Slug", help: "Its name in addresses and code. Made from the name unless given." },
      },
    ),
    submit: [
      {
        label: "Create",
        async run(value) {
          const collection = await createCollection(ui.scope, validate(collectionInputSchema, value));
          return { message: "Collection created.", goTo: at(ui, routeOf(collection, "fields")) };
        },
      },
    ],
  });
}

export async function list(ui: Ui): Promise<View> {
  const withCounts = (await listCollections(ui.scope)).map(async (collection) => ({
    ...collection,
    count: await countRecords(ui.scope, collection.id),
  }));
  const importLink = link("Import a CSV file", at(ui, "import"));
  const collections = searchedTable(ui, await Promise.all(withCounts), {
    id: "collections",
    columns: {
      Name: ({ name }) => text(name),
      Slug: ({ recordSlug }) => code(recordSlug),
      Fields: ({ properties }) => number(properties.length),
      Records: ({ count }) => number(count),
    },
    open: (collection) => at(ui, routeOf(collection)),
    emptyText: "No collections yet",
    whenEmpty: { advice: "The quickest start is a CSV file, whose columns become fields.", actions: [importLink] },
  });
  return {
    title: "Collections",
    description: DESCRIPTION,
    actions: [importLink, opener("New collection", "new", { primary: true })],
    sections: column(collections, ...(await deletedCollections(ui)), ...createDialog(ui)),
  };
}
