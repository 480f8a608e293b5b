import { all, on, one } from "./dom.ts";
import { onEachView } from "./updates.ts";

function openConfirmations(): void {
  on("click", "button[popovertarget]", (button: HTMLButtonElement, event) => {
    const dialog = button.popoverTargetElement;
    if (!(dialog instanceof HTMLDialogElement)) return;
    event.preventDefault();
    if (dialog.open) dialog.close();
    else if (one<HTMLButtonElement>("[type=submit]", dialog)?.form?.reportValidity()) dialog.showModal();
  });
}

/** A view's dialog is part of its address, so closing one means following its link. */
function makeDialogsModal(): void {
  onEachView(() => {
    for (const dialog of all<HTMLDialogElement>("[data-node=dialog]:not(:modal)")) {
      dialog.removeAttribute("open");
      dialog.showModal();
      dialog.oncancel = (event) => {
        // A file input's own `cancel` bubbles up to here.
        if (event.target !== dialog) return;
        event.preventDefault();
        one(":scope > .dialog-close", dialog)?.click();
      };
    }
  });
}

function moveThroughMenus(): void {
  on("keydown", "[popovertarget]:has(+ .menu:popover-open), .menu", (found, event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const menu = found.matches(".menu") ? found : found.nextElementSibling;
    if (!step || !menu || one(".confirm[open]")) return;
    event.preventDefault();
    const items = all(".item:not(:disabled)", menu);
    const current = items.indexOf(document.activeElement as HTMLElement);
    items.at((Math.max(current, step > 0 ? -1 : 0) + step) % items.length)?.focus();
  });
}

export function runDialogs(): void {
  openConfirmations();
  makeDialogsModal();
  moveThroughMenus();
}
