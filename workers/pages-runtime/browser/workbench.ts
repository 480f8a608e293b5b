import { debounced, on, one } from "./dom.ts";

const TYPING_PAUSE_MS = 300;

// A live form has a button that asks for it again. This presses it after each edit.
let edited: HTMLElement | undefined;
const redrawAfterPause = debounced(TYPING_PAUSE_MS, () => edited && one(".redraw", edited)?.click());

on("input", "form:has(.redraw)", (form) => {
  edited = form;
  redrawAfterPause();
});

// A redraw that came after the form's answer would wipe out its errors.
on("submit", "form", () => {
  edited = undefined;
});

// A browser can point at an input that it objects to only if its fold is open.
addEventListener("invalid", ({ target }) => (target as Element).closest("details")?.setAttribute("open", ""), true);
