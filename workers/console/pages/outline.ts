import { BLOCK_TYPES } from "../../../core/pages/index.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { dialog, opener } from "../kit/dialog.ts";
import { movedAcross, STEPS } from "../kit/reorder.ts";
import { table } from "../kit/table.ts";
import { at, button, type Done, dangerButton, link, type Ui } from "../kit/ui.ts";
import { text } from "../kit/values.ts";
import {
  type Block,
  type Draft,
  labelOf,
  openDraft,
  previewOf,
  routeOf,
  type Section,
  saveDraft,
  typeLabelOf,
  withSections,
} from "./draft.ts";
import { framed } from "./frame.ts";
import { sectionActions, sectionDialog } from "./section.ts";

const TYPE_CARD_WIDTH = 240;

function blockActions(ui: Ui, draft: Draft, block: Block): Action[] {
  // With the version in a command, a button on a stale screen does nothing.
  const of = `${draft.version?.number} block ${block.id}`;
  const lists = draft.definition.sections.map(({ blocks }) => blocks);
  const save = (changed: Block[][] = lists): Promise<Done> =>
    saveDraft(
      ui,
      draft,
      withSections(draft, (all) => all.map((one, index) => ({ ...one, blocks: changed[index] ?? [] }))),
    );
  const moves = STEPS.map(([label, step]) => {
    const changed = movedAcross(lists, block, step);
    return button(ui, { label, of, disabled: !changed, run: () => save(changed) });
  });
  const remove = dangerButton(ui, {
    label: "Remove",
    of,
    question: `Remove ${labelOf(block)}?`,
    consequence: "Earlier versions of the page keep it.",
    work: () => save(lists.map((blocks) => blocks.filter((other) => other !== block))),
    done: { message: "Block removed." },
  });
  return [...moves, remove];
}

function sectionTable(ui: Ui, draft: Draft, section: Section): ViewNode {
  return table(section.blocks, {
    id: `section ${section.id}`,
    title: labelOf(section),
    actions: sectionActions(section),
    columns: { Block: (block) => text(labelOf(block)), Type: (block) => text(typeLabelOf(block)) },
    open: ({ id }) => at(ui, routeOf(draft.page, "block"), { id }),
    rowActions: (block) => blockActions(ui, draft, block),
    emptyText: "No blocks yet",
    whenEmpty: { advice: "Add a table, a chart, a form or some text." },
  });
}

function typeDialog(ui: Ui, { page }: Draft): ViewNode[] {
  const { dialog: name, item: section = "" } = ui.params;
  if (name !== "block") return [];
  const cards = [...BLOCK_TYPES].map(([type, { summary }]) => ({
    key: type,
    title: typeLabelOf({ id: type, blockType: type }),
    subtitle: summary.replaceAll("`", ""),
    open: link("Add", at(ui, routeOf(page, "block/new"), { type, section })),
  }));
  const types: ViewNode = { type: "cards", id: "types", cards, idealWidth: TYPE_CARD_WIDTH };
  return [{ ...dialog({ title: "Add a block" }, [types]), size: "large" }];
}

export async function outline(ui: Ui, ref: string): Promise<View> {
  const draft = await openDraft(ui, ref);
  const nodes: ViewNode[] = [
    ...draft.definition.sections.map((section) => sectionTable(ui, draft, section)),
    { type: "heading", id: "add-section", actions: [opener("Add a section", "section")] },
    ...typeDialog(ui, draft),
    ...sectionDialog(ui, draft),
  ];
  const [view, preview] = await Promise.all([framed(ui, draft, "Blocks", nodes), previewOf(ui, draft)]);
  return { ...view, preview };
}
