import { all, on, one } from "./dom.ts";
import { send } from "./forms.ts";

const CARD = ".board .card[draggable]";

/** The card moves at once. The server's next drawing settles where it belongs, so a refused move goes back. */
async function move(card: HTMLElement, column: HTMLElement | undefined): Promise<void> {
  const button = all<HTMLButtonElement>("[data-move] button", card).find(
    ({ value }) => value === column?.dataset.column,
  );
  if (!column || !button?.form || button.form.ariaBusy) return;
  const [list, neighbour] = [card.parentElement, card.nextElementSibling];
  one("ul", column)?.prepend(card);
  card.focus();
  const isSettled = await send(button.form, button);
  if (!isSettled) list?.insertBefore(card, neighbour?.parentElement === list ? neighbour : null);
  if (document.activeElement === document.body) one(`#${card.id}`)?.focus();
}

function columnsAround(card: HTMLElement): HTMLElement[] {
  return all(".column", card.closest(".board") ?? card);
}

function moveByDragging(): void {
  let dragged: HTMLElement | undefined;
  const highlight = (target?: HTMLElement): void => {
    for (const column of all(".column")) column.classList.toggle("target", column === target);
  };
  on("dragstart", CARD, (card, event) => {
    dragged = card;
    card.classList.add("dragged");
    event.dataTransfer?.setData("text/plain", one("strong", card)?.textContent ?? "");
  });
  on("dragover", ".column", (column, event) => {
    if (!dragged || !columnsAround(dragged).includes(column)) return;
    event.preventDefault();
    highlight(column);
  });
  const finish = (): void => {
    dragged?.classList.remove("dragged");
    dragged = undefined;
    highlight();
  };
  on("drop", ".column", (column, event) => {
    event.preventDefault();
    if (dragged) void move(dragged, column);
    finish();
  });
  document.addEventListener("dragend", finish);
}

export function runBoards(): void {
  moveByDragging();
  on("keydown", CARD, (card, event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step || event.target !== card || event.altKey || event.metaKey) return;
    event.preventDefault();
    const columns = columnsAround(card);
    void move(card, columns[columns.findIndex((column) => column.contains(card)) + step]);
  });
  on("submit", CARD, (card, event) => {
    const { submitter } = event;
    if (!(submitter instanceof HTMLButtonElement) || submitter.name !== "to") return;
    event.preventDefault();
    void move(
      card,
      columnsAround(card).find((column) => column.dataset.column === submitter.value),
    );
  });
}
