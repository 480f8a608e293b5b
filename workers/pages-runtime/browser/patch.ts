import { Idiomorph } from "idiomorph";
import { FIELD } from "../html/protocol.ts";
import { all, on, one } from "./dom.ts";
import { isBuiltFrom } from "./widgets.ts";

export interface PatchOptions {
  /** The form that the server has just seen, and whose new drawing is therefore the truth. */
  sent?: HTMLFormElement;
  /** The reader may have typed on since the request left. */
  keepsTyping?: boolean;
}

/** Forms that hold something which the server has not accepted yet. */
export const editedForms = new WeakSet<Element>();

on("input", "form.form", (form) => editedForms.add(form));

function commandOf(form: Element): string | undefined {
  return one<HTMLInputElement>(`[name=${FIELD.defaultCommand}]`, form)?.value;
}

/** The id is read from the attribute, since an input named `id` hides its form's property. */
function counterpart(element: Element, within: Element): HTMLElement | null {
  return one(`#${element.getAttribute("id")}`, within);
}

/** Edited forms stay as they are, hidden version and all, for as long as they are there to do the same thing. */
function formsToKeep(next: Element, sent: Element | undefined): Element[] {
  return all("form.form").filter((form) => {
    const drawn = counterpart(form, next);
    if (!drawn || commandOf(drawn) !== commandOf(form)) editedForms.delete(form);
    if (!drawn || form === sent || !editedForms.has(form)) return false;
    form.setAttribute("action", drawn.getAttribute("action") ?? "");
    return true;
  });
}

/** A widget cannot be patched, so one that is out of date makes way for a new one. */
function dropStaleWidgets(next: Element, kept: Element[], { sent, keepsTyping }: PatchOptions): void {
  for (const widget of all("[data-widget]")) {
    const form = widget.closest("form");
    const isStale = form === sent ? !keepsTyping : !isBuiltFrom(widget, counterpart(widget, next));
    if (isStale && !(form && kept.includes(form))) widget.remove();
  }
}

/** An input named `attributes`, say, hides the property of its form that patching needs. Such a form is replaced. */
function dropUnpatchableForms(kept: Element[]): void {
  for (const { name, form } of all<HTMLInputElement>(".form [name]")) {
    if (form && name in Element.prototype && !kept.includes(form)) Element.prototype.remove.call(form);
  }
}

/** Closing, unlike removing, gives the focus back. And an open confirmation must never come to mean another row. */
export function closeMenus(): void {
  for (const dialog of all<HTMLDialogElement>(".confirm[open]")) dialog.close();
  for (const menu of all(".menu:popover-open")) menu.hidePopover();
}

/** Only the parser of a whole page makes shadow roots from templates. */
function fillShadowRoots(): void {
  for (const template of all<HTMLTemplateElement>("template[shadowrootmode]")) {
    const host = template.parentElement;
    (host?.shadowRoot ?? host?.attachShadow({ mode: "open" }))?.replaceChildren(template.content);
    template.remove();
  }
}

/** Makes the view on show match a new drawing of it, leaving alone whatever has not changed. */
export function patch(main: HTMLElement, next: HTMLElement, options: PatchOptions): void {
  closeMenus();
  for (const dialog of all<HTMLDialogElement>("dialog[open]", main)) if (!counterpart(dialog, next)) dialog.close();
  const kept = formsToKeep(next, options.sent);
  dropStaleWidgets(next, kept, options);
  dropUnpatchableForms(kept);

  const isTyping = document.activeElement?.matches("textarea, input:not([type=checkbox])");
  Idiomorph.morph(main, next, {
    ignoreActiveValue: options.keepsTyping && isTyping,
    callbacks: {
      beforeNodeMorphed: (old) => !kept.includes(old) && !(old instanceof HTMLElement && old.dataset.widget),
      beforeAttributeUpdated: (name, element) => !(name === "open" && element instanceof HTMLDetailsElement),
    },
  });
  fillShadowRoots();
}
