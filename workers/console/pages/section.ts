import type { JsonObject } from "../../../core/json.ts";
import { sectionSchema } from "../../../core/pages/definition/structure.ts";
import { slugFrom } from "../../../core/slug.ts";
import { counted } from "../../../core/text.ts";
import { validate } from "../../../core/validate.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import { formDialog, opener } from "../kit/dialog.ts";
import { freeName } from "../kit/names.ts";
import { moved, STEPS } from "../kit/reorder.ts";
import { button, type Done, dangerButton, type Ui } from "../kit/ui.ts";
import { hinted } from "../settings/index.ts";
import { type Draft, labelOf, type Section, saveDraft, withSections } from "./draft.ts";

export function sectionActions({ id }: Section): Action[] {
  return [opener("Edit", "section", { item: id }), opener("Add a block", "block", { item: id })];
}

function arranging(ui: Ui, draft: Draft, section: Section): ViewNode {
  const of = `${draft.version?.number} section ${section.id}`;
  const { sections } = draft.definition;
  const save = (changed = sections): Promise<Done> =>
    saveDraft(
      ui,
      draft,
      withSections(draft, () => changed),
    );
  const moves = STEPS.map(([label, step]) => {
    const changed = moved(sections, section, step);
    return button(ui, { label, of, disabled: !changed, run: () => save(changed) });
  });
  const remove = dangerButton(ui, {
    label: "Remove section",
    of,
    question: `Remove ${labelOf(section)}, with its ${counted(section.blocks.length, "block")}?`,
    consequence: "Earlier versions of the page keep it.",
    work: () => save(sections.filter((other) => other !== section)),
    done: { message: "Section removed." },
  });
  return { type: "heading", id: "arranging", actions: [...moves, remove] };
}

/** Edits the section that the dialog's `item` names, or adds one. */
export function sectionDialog(ui: Ui, draft: Draft): ViewNode[] {
  const { sections } = draft.definition;
  const section = sections.find(({ id }) => id === ui.params.item);

  function run(value: JsonObject): Promise<Done> {
    const id = slugFrom(
      freeName(
        slugFrom(String(value.title ?? "")) || "section",
        sections.map((other) => other.id),
      ),
    );
    const edited = { id, blocks: [], ...value };
    validate(sectionSchema, edited);
    const changed = section ? sections.with(sections.indexOf(section), edited) : [...sections, edited];
    return saveDraft(
      ui,
      draft,
      withSections(draft, () => changed),
    );
  }
  const dialogs = formDialog(ui, {
    id: "section",
    title: section ? labelOf(section) : "New section",
    settings: hinted(sectionSchema, section ?? {}, { title: {}, layout: {}, kind: { label: "Style" } }),
    submit: [{ label: section ? "Save" : "Add section", run }],
  });
  return dialogs.map((open) =>
    section ? { ...open, children: [...open.children, arranging(ui, draft, section)] } : open,
  );
}
