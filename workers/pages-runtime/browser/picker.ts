import { QUERY } from "../html/protocol.ts";
import { type Choice, combobox, matching } from "./combobox.ts";
import { announceEdit, button, create, debounced, one } from "./dom.ts";

interface Options {
  /** Where to search, when the select holds only some of the choices. */
  url?: string;
  placeholder: string;
}

const TYPING_PAUSE_MS = 200;
const HANDED_OVER = ["id", "disabled", "aria-describedby", "aria-invalid"];

function choicesOf(options: Iterable<HTMLOptionElement>): Choice[] {
  return [...options]
    .filter(({ value }) => value !== "")
    .map(({ value, text, dataset }) => ({
      value,
      label: text,
      description: dataset.description,
      imageUrl: dataset.image,
    }));
}

/** `undefined` when the search failed. */
async function lookUp(url: string, query: string): Promise<Choice[] | undefined> {
  const response = await fetch(`${url}&${new URLSearchParams({ [QUERY.search]: query })}`).catch(() => undefined);
  return response?.ok ? (await response.json()).data : undefined;
}

/** Puts a searchable list in front of a select, which stays in the form and holds the answer. */
export function mountPicker(host: HTMLElement, { url, placeholder }: Options): void {
  const select = one<HTMLSelectElement>("select", host);
  if (!select) return;
  const { multiple, required, disabled } = select;
  const input = create("input", { type: "text", placeholder });
  const chips = create("div", { class: "chips" });
  for (const name of HANDED_OVER) {
    const value = select.getAttribute(name);
    if (value !== null) input.setAttribute(name, value);
  }
  Object.assign(select, { id: `${input.id}-select`, hidden: true, required: false });

  const drawChip = (choice: Choice): HTMLElement => {
    const remove = button({ class: "cross", "aria-label": `Remove ${choice.label}` }, "", () =>
      setChosen(choice, false),
    );
    return create("span", { class: "badge" }, choice.label, disabled ? "" : remove);
  };
  const showChips = (): void => {
    if (multiple) chips.replaceChildren(...choicesOf(select.selectedOptions).map(drawChip));
  };
  const showChosen = (): void => {
    const chosen = choicesOf(select.selectedOptions);
    input.value = multiple ? "" : (chosen[0]?.label ?? "");
    input.required = required && chosen.length === 0;

    box.close();
  };
  const setChosen = ({ value, label }: Choice, isChosen = true): void => {
    const option =
      [...select.options].find((known) => known.value === value) ?? select.appendChild(new Option(label, value));
    option.selected = isChosen;
    announceEdit(select);
    input.focus();
    showChosen();
    showChips();
  };
  const box = combobox(input, setChosen);

  const offer = (choices: Choice[], note?: string): void => {
    const taken = multiple ? choicesOf(select.selectedOptions).map(({ value }) => value) : [];
    box.offer(
      choices.filter(({ value }) => !taken.includes(value)),
      note,
    );
  };
  const offerKnown = (): void => offer(choicesOf(select.options), url && "Type to search");
  const searchAfterPause = debounced(TYPING_PAUSE_MS, async () => {
    const query = input.value;
    if (!url || query === "" || box.list.hidden) return;
    const found = await lookUp(url, query);
    if (input.value === query && !box.list.hidden)
      offer(found ?? [], found ? undefined : "The search failed. Try again.");
  });

  input.addEventListener("click", () => {
    input.select();
    offerKnown();
  });
  input.addEventListener("input", () => {
    if (input.value === "" && !multiple) select.value = "";
    if (input.value === "") offerKnown();
    else offer(url ? [] : matching(choicesOf(select.options), input.value), url && "Searching…");
    searchAfterPause();
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== (box.list.hidden ? "ArrowDown" : "Escape")) return;
    event.preventDefault();
    if (box.list.hidden) offerKnown();
    else showChosen();
  });
  input.addEventListener("blur", showChosen);
  host.append(input, box.list, chips);
  showChosen();
  showChips();
}
