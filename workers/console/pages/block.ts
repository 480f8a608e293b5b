import { listCollections } from "../../../core/collections/index.ts";
import { invalid, QuireError } from "../../../core/errors.ts";
import type { JsonObject } from "../../../core/json.ts";
import { BLOCK_ALIASES, BLOCK_TYPES } from "../../../core/pages/blocks/index.ts";
import { validateDefinition } from "../../../core/pages/publish.ts";
import { sha256 } from "../../../core/secrets.ts";
import { slugFrom } from "../../../core/slug.ts";
import type { View } from "../../../core/view/view.ts";
import { detailsWithin } from "../kit/errors.ts";
import { form, typedIn, typedValue } from "../kit/form.ts";
import { column, trail } from "../kit/layout.ts";
import { freeName } from "../kit/names.ts";
import { at, type Done, link, type Ui } from "../kit/ui.ts";
import { blockSettings } from "./block-settings.ts";
import {
  type Block,
  blocksOf,
  type Draft,
  labelOf,
  openDraft,
  previewOf,
  routeOf,
  type Section,
  saveDraft,
  sourceRefOf,
  withSections,
} from "./draft.ts";

const FORM = "block";

function gone(what: string): QuireError {
  return new QuireError("NOT_FOUND", `The page's newest version has no such ${what}.`);
}

/** Edits a block of this section. One that the section does not have yet is added at its end. */
async function blockView(ui: Ui, draft: Draft, section: Section, block: Block): Promise<View> {
  const { page } = draft;
  const typeName = String(block.blockType);
  const type = BLOCK_TYPES.get(BLOCK_ALIASES.get(typeName) ?? typeName);
  if (!type) return { title: labelOf(block), sections: [], goTo: at(ui, routeOf(page, "json")) };

  const isNew = !section.blocks.includes(block);
  const index = isNew ? section.blocks.length : section.blocks.indexOf(block);
  const sectionIndex = draft.definition.sections.indexOf(section);
  const definitionWith = (edited: object): Draft["definition"] =>
    withSections(draft, (sections) =>
      sections.with(sectionIndex, {
        ...section,
        blocks: section.blocks.toSpliced(index, 1, { id: block.id, ...edited }),
      }),
    );

  async function run(value: JsonObject): Promise<Done> {
    const definition = definitionWith(value);
    const { errors } = await validateDefinition(ui.scope, page, definition);
    const own = detailsWithin(errors, `sections[${sectionIndex}].blocks[${index}]`);
    if (own.length > 0) throw invalid(...own);
    return saveDraft(ui, draft, definition);
  }
  const ref = typedIn(ui, FORM)?.["dataSource.ref"]?.[0] ?? sourceRefOf(block);
  // A block with no source of its own is about the page's record.
  const settings = await blockSettings(ui.scope, { draft, block, type, ref: ref || usualSourceOf(draft) });
  const preview = await previewOf(ui, {
    ...draft,
    definition: definitionWith(typedValue(ui, FORM, settings) ?? block),
  });
  const sections = preview.view.sections.filter(({ id }) => id === section.id);
  const basis = isNew ? "" : await sha256(JSON.stringify(block));
  return {
    title: isNew ? `New block: ${labelOf(block)}` : labelOf(block),
    description: type.summary.replaceAll("`", ""),
    breadcrumbs: trail(ui, ["Pages", "pages"], [page.name, routeOf(page)]),
    actions: [link("Cancel", at(ui, routeOf(page)))],
    sections: column(
      form(ui, { id: FORM, live: true, settings, basis, submit: [{ label: isNew ? "Add block" : "Save", run }] }),
    ),
    preview: { ...preview, view: { ...preview.view, sections }, actions: [] },
  };
}

function usualSourceOf({ definition }: Draft): string | undefined {
  return blocksOf(definition).map(sourceRefOf).find(Boolean);
}

export async function editBlock(ui: Ui, ref: string): Promise<View> {
  const draft = await openDraft(ui, ref);
  for (const section of draft.definition.sections) {
    const block = section.blocks.find(({ id }) => id === ui.params.id);
    if (block) return blockView(ui, draft, section, block);
  }
  throw gone("block");
}

export async function newBlock(ui: Ui, pageRef: string): Promise<View> {
  const { type: blockType = "", section: sectionId } = ui.params;
  const draft = await openDraft(ui, pageRef);
  const section = draft.definition.sections.find(({ id }) => id === sectionId);
  const type = BLOCK_TYPES.get(blockType);
  if (!section) throw gone("section");
  if (!type) throw new QuireError("NOT_FOUND", `There is no block type "${blockType}".`);

  const id = slugFrom(
    freeName(
      blockType,
      blocksOf(draft.definition).map((block) => block.id),
    ),
  );
  const [first] = await listCollections(ui.scope);
  const borrowed = blocksOf(draft.definition).find(sourceRefOf)?.dataSource as JsonObject | undefined;
  const ref = borrowed?.ref ?? first?.recordSlug;
  const needsSource = type.reads !== "nothing" && ref !== undefined;
  const source = needsSource && { dataSource: { type: borrowed?.type ?? "structure", ref } };
  return blockView(ui, draft, section, { id, blockType, ...source });
}
