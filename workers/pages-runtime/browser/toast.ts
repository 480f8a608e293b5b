import { button, create, one } from "./dom.ts";

const SUCCESS_SHOWN_MS = 6000;
let shown: HTMLElement | undefined;

export function dismissToast(): void {
  shown?.remove();
}

function present(toast: HTMLElement): void {
  dismissToast();
  shown = toast;
  toast.append(button({ class: "button quiet square compact cross", "aria-label": "Dismiss" }, "", dismissToast));
  // As a popover it shows above a modal dialog.
  toast.popover = "manual";
  document.body.append(toast);
  toast.showPopover();
  if (toast.role === "status") setTimeout(() => toast.remove(), SUCCESS_SHOWN_MS);
}

/** Takes the server's toast out of the view, so that the next update does not cut it short. */
export function adoptToast(): void {
  const toast = one("#main > .toast");
  if (toast) present(toast);
}

export function showError(message: string): void {
  present(create("div", { class: "toast error", role: "alert" }, message));
}
