import { create } from "./dom.ts";

export interface Choice {
  value: string;
  label: string;
  description?: string;
  imageUrl?: string;
}

export interface Combobox {
  list: HTMLElement;
  /** `note` stands in when there are no choices. */
  offer(choices: Choice[], note?: string): void;
  close(): void;
}

const MOST_OFFERED = 100;

export function matching(choices: Choice[], query: string): Choice[] {
  const words = query.toLowerCase().split(/\s+/);
  return choices.filter(({ label, description = "" }) => {
    const text = `${label} ${description}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

function drawChoice({ label, description, imageUrl }: Choice, id: string): HTMLElement {
  const text = create("div", {}, label, description ? create("p", { class: "muted small" }, description) : "");
  return create(
    "div",
    { id, role: "option", class: "item" },
    imageUrl ? create("img", { src: imageUrl, alt: "" }) : "",
    text,
  );
}

/** Gives a text box a list of choices, to be worked by pointer or by arrow keys. */
export function combobox(input: HTMLInputElement, choose: (choice: Choice) => void): Combobox {
  const listbox = create("div", { id: `${input.id}-list`, role: "listbox", "aria-label": "Choices", tabindex: "-1" });
  const status = create("div", { role: "status", class: "muted" });
  const list = create("div", { class: "choices", hidden: "" }, listbox, status);
  let offered: Choice[] = [];
  let active = 0;

  const activate = (index: number): void => {
    active = (index + offered.length) % offered.length;
    for (const [at, option] of [...listbox.children].entries()) option.ariaSelected = String(at === active);
    const option = listbox.children[active];
    input.setAttribute("aria-activedescendant", option?.id ?? "");
    option?.scrollIntoView({ block: "nearest" });
  };
  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    input.ariaExpanded = String(isOpen);
    if (!isOpen) input.removeAttribute("aria-activedescendant");
  };
  const offer = (choices: Choice[], note = "Nothing matches"): void => {
    offered = choices.slice(0, MOST_OFFERED);
    listbox.replaceChildren(...offered.map((choice, index) => drawChoice(choice, `${listbox.id}-${index}`)));
    listbox.hidden = offered.length === 0;
    const more = choices.length > MOST_OFFERED ? "Type to narrow the list" : "";
    status.textContent = offered.length === 0 ? note : more;
    setOpen(true);
    activate(0);
  };
  const chooseAt = (index: number): void => {
    const choice = offered[index];
    if (choice) choose(choice);
  };

  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", autocomplete: "off" });
  input.setAttribute("aria-controls", listbox.id);
  setOpen(false);
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (list.hidden || event.isComposing || !(step || event.key === "Enter")) return;
    event.preventDefault();
    if (step) activate(active + step);
    else chooseAt(active);
  });
  // The focus stays in the text box.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  listbox.addEventListener("click", ({ target }) => {
    chooseAt([...listbox.children].findIndex((option) => option.contains(target as Node)));
  });
  return { list, offer, close: () => setOpen(false) };
}
