import { all, create, on, one } from "./dom.ts";
import { onEachView } from "./updates.ts";

/** An oversized file is turned away before any of it is sent. */
function refuseLargeFiles(): void {
  on("change", "input[type=file]", (input: HTMLInputElement) => {
    const notes = one(`#${input.id}-notes`);
    if (notes) one(".field-error", notes)?.remove();
    const tooLarge = [...(input.files ?? [])].find(({ size }) => size > Number(input.dataset.maxBytes));
    input.ariaInvalid = tooLarge ? "true" : null;
    if (!tooLarge) return;
    input.value = "";
    const message = `${tooLarge.name} is larger than the limit of ${input.dataset.limit}.`;
    notes?.prepend(create("p", { class: "field-error", role: "alert" }, message));
  });
}

/** A slider shows its number, and a colour picker and its text box follow each other. */
function mirrorValues(): void {
  on("input", "input[id], [data-mirror]", (input: HTMLInputElement) => {
    const { mirror } = input.dataset;
    const twin = one<HTMLInputElement>(mirror ? `#${mirror}` : `[data-mirror=${input.id}]`);
    if (twin && (mirror || /^#[0-9a-f]{6}$/i.test(input.value))) twin.value = input.value;
  });
}

function showSelection(field: Element): void {
  const everyRow = one<HTMLInputElement>("[data-select-all]", field);
  const ticked = all("[data-row]:checked", field).length;
  if (everyRow) {
    everyRow.checked = ticked === all("[data-row][type=checkbox]", field).length;
    everyRow.indeterminate = ticked > 0 && !everyRow.checked;
  }
  const count = one("output", field);
  if (count) count.textContent = `${ticked + all("[data-row][type=hidden]", field).length} selected`;
}

function selectRows(): void {
  on("change", "fieldset:has([data-row])", (field, { target }) => {
    if (target instanceof HTMLInputElement && target.matches("[data-select-all]")) {
      for (const box of all<HTMLInputElement>("[data-row][type=checkbox]", field)) box.checked = target.checked;
    }
    showSelection(field);
  });
  onEachView(() => {
    for (const field of all("fieldset:has([data-row])")) showSelection(field);
  });
}

export function runInputs(): void {
  refuseLargeFiles();
  mirrorValues();
  selectRows();
}
