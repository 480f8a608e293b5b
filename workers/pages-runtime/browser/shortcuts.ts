import { on, one } from "./dom.ts";

const HAS_OWN_CLICK = "a, button, input, label, summary, dialog, .menu";
const COPIED_SHOWN_MS = 1500;

/** Conveniences for a pointer. */
export function runShortcuts(): void {
  on("click", "tbody tr, .card", (item, { target }) => {
    const control = target instanceof Element ? target.closest(HAS_OWN_CLICK) : null;
    const isSelectingText = getSelection()?.isCollapsed === false;
    if (item.contains(control) || isSelectingText || item.closest(".vertical")) return;
    one("[data-row], .opener", item)?.click();
  });
  on("click", "[data-copy]", async (button) => {
    await navigator.clipboard.writeText(button.closest(".listing")?.querySelector("code")?.textContent ?? "");
    button.textContent = "Copied";
    setTimeout(() => button.replaceChildren("Copy"), COPIED_SHOWN_MS);
  });
}
