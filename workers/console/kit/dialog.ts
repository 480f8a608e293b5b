import type { LinkAction, Target } from "../../../core/view/actions.ts";
import type { DialogNode, ViewNode } from "../../../core/view/nodes.ts";
import { type Form, form } from "./form.ts";
import { link, type Ui } from "./ui.ts";

export const CLOSE_DIALOG: Target = { type: "params", set: { dialog: null, item: null } };

/** A button that opens the dialog of this name. `item` says which row it is about. */
export function opener(label: string, dialog: string, more: { item?: string; primary?: boolean } = {}): LinkAction {
  const to: Target = { type: "params", set: { dialog, item: more.item ?? null } };
  return link(label, to, more.primary ? "primary" : undefined);
}

export function dialog(heading: Pick<DialogNode, "title" | "description">, children: ViewNode[]): DialogNode {
  return { type: "dialog", id: "dialog", size: "medium", ...heading, children, close: CLOSE_DIALOG };
}

/** A form in a dialog that has its id as its name. Nothing, while that is closed. */
export function formDialog(ui: Ui, { title, description, ...spec }: Form): DialogNode[] {
  if (ui.params.dialog !== spec.id) return [];
  return [dialog({ title, description }, ui.revealed ?? [form(ui, spec)])];
}
