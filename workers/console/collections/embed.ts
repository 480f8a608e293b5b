import type { Collection } from "../../../core/collections/index.ts";
import type { JsonObject } from "../../../core/json.ts";
import { openDefinition, type Page } from "../../../core/pages/index.ts";
import type { Target } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Ui } from "../kit/ui.ts";

function pageFor({ id, name, recordSlug: slug, createdAt, updatedAt }: Collection): Page {
  return {
    ...{ id: `console:${id}`, slug, name, createdAt, updatedAt },
    pageType: "list",
    description: null,
    showInNavShell: false,
    accessPolicy: { accessMode: "authenticated" },
    discord: { enabled: false },
    status: "draft",
    publishedVersionId: null,
  };
}

/** Draws a hosted page that is stored nowhere, so that records get the very tables and forms that pages have. */
export async function embed(
  ui: Ui,
  collection: Collection,
  definition: JsonObject,
  afterwards?: Target,
): Promise<ViewNode[]> {
  const source = await openDefinition(ui.scope, pageFor(collection), definition);
  ui.embedded = { source, afterwards };
  const { params, timeZone, locale } = ui;
  return ui.refusedNodes ?? (await source.resolve({ params, timeZone, locale })).sections.flatMap(({ nodes }) => nodes);
}

/** A form with an input for each field, which edits the record with this id or else creates one. */
export function formDefinition({ id: ref, properties }: Collection, id?: string): JsonObject {
  const dataSource: JsonObject = id ? { ref, variables: { id: { source: "static", value: id } } } : { ref };
  const fields = properties.map(({ name }) => `data.${name}`);
  return {
    sections: [{ id: "form", blocks: [{ id: "form", blockType: "field-group", dataSource, config: { fields } }] }],
  };
}
