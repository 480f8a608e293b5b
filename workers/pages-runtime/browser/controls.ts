import { debounced, on, one } from "./dom.ts";
import { load } from "./updates.ts";

const TYPING_PAUSE_MS = 250;

function apply(control: HTMLElement): void {
  one<HTMLButtonElement>("[data-apply]", control.closest(".controls") ?? control)?.click();
}

/** Search boxes and filters take effect as they change. */
export function applyControlsAsTheyChange(): void {
  let typedIn: HTMLElement | undefined;
  let lastApplied: Element | null = null;
  const applyAfterPause = debounced(TYPING_PAUSE_MS, () => typedIn && apply(typedIn));

  on("change", ".controls select", apply);
  on("input", ".controls input", (input) => {
    typedIn = input;
    applyAfterPause();
  });
  on("keydown", ".controls input", (input, event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    apply(input);
  });
  on("focusout", ".controls input", () => {
    lastApplied = null;
  });
  on("submit", "form.controls", (form: HTMLFormElement, event) => {
    event.preventDefault();
    typedIn = undefined;
    const given = [...new FormData(form)].filter(([, value]) => value !== "") as [string, string][];
    // One search is one entry in the history, however many pauses it was typed with.
    const isNewPlace = lastApplied === null;
    lastApplied = one(".controls input:focus");
    void load(`${location.pathname}?${new URLSearchParams(given)}`, { isNewPlace, keepsTyping: true });
  });
}
