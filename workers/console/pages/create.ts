import { type Collection, getCollection } from "../../../core/collections/index.ts";
import type { JsonObject } from "../../../core/json.ts";
import { createPage } from "../../../core/pages/create-page.ts";
import { listPages } from "../../../core/pages/index.ts";
import { type NewPage, newPageSchema, type PageType } from "../../../core/pages/page-schema.ts";
import { validate } from "../../../core/validate.ts";
import type { Target } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import { formDialog } from "../kit/dialog.ts";
import { freeName } from "../kit/names.ts";
import { collectionOptions } from "../kit/options.ts";
import { at, type Done, type Ui } from "../kit/ui.ts";
import { labelled } from "../kit/values.ts";
import { hinted } from "../settings/index.ts";

const TYPES: Record<PageType, string> = {
  dashboard: "Dashboard: figures and charts",
  list: "List: a table to search and filter",
  form: "Form: adds a record",
  detail: "Detail: shows one record",
};

const BLANK = { sections: [{ id: "main", blocks: [] }] };

/** A page that is made here is closed to visitors until someone says otherwise. */
async function create(ui: Ui, input: NewPage): Promise<Target> {
  const defaults = {
    accessPolicy: { accessMode: "authenticated" },
    showInNavShell: input.pageType !== "detail",
  } as const;
  const page = await createPage(ui.scope, { ...defaults, ...input, definition: input.collection ? undefined : BLANK });
  return at(ui, `pages/${page.slug}`);
}

async function nameFor({ scope }: Ui, { name }: Collection, pageType: PageType): Promise<string> {
  return freeName(
    `${name} ${pageType}`,
    (await listPages(scope)).map(({ slug }) => slug),
  );
}

/** Makes the usual page of this type for a collection. Returns the way to its editor. */
export async function makePage(ui: Ui, collection: Collection, pageType: PageType): Promise<Target> {
  return create(ui, { name: await nameFor(ui, collection, pageType), pageType, collection: collection.id });
}

export async function createDialog(ui: Ui): Promise<ViewNode[]> {
  const collections = await collectionOptions(ui.scope);
  async function run(value: JsonObject): Promise<Done> {
    const input = validate(newPageSchema, value);
    const collection = input.collection === undefined ? undefined : await getCollection(ui.scope, input.collection);
    const name = input.name ?? (collection && (await nameFor(ui, collection, input.pageType)));
    const goTo = await create(ui, { ...input, name });
    return { message: "Page created. It is a draft until you publish it.", goTo };
  }
  const start = { collection: ui.params.item ?? collections[0]?.value, pageType: "dashboard" };
  const settings = hinted(newPageSchema, start, {
    collection: {
      options: collections,
      placeholder: "None: start blank",
      help: "Its first blocks are made from this.",
    },
    pageType: { label: "Type", options: labelled(TYPES) },
    name: { help: "Made from the collection and the type unless given." },
    slug: { fold: "Address", help: "The end of its address. Made from the name unless given." },
  });
  return formDialog(ui, {
    id: "new",
    title: "New page",
    uniqueName: "name",
    settings,
    submit: [{ label: "Create", run }],
  });
}
