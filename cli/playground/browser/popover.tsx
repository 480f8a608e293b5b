import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

const MARGIN_PX = 6;

interface Props {
  /** The class of the button that opens it. */
  class: string;
  label: string;
  face: ComponentChildren;
  disabled?: boolean;
  children(close: () => void): ComponentChildren;
}

/** A button with a list below it. The browser closes the list on Escape or a click elsewhere, and gives focus back. */
export function Popover({ class: className, label, face, disabled, children }: Props): VNode {
  const id = useId();
  const [opener, list] = [useRef<HTMLButtonElement>(null), useRef<HTMLFieldSetElement>(null)];
  const [isOpen, setOpen] = useState(false);

  useLayoutEffect(() => {
    if (!isOpen || !opener.current || !list.current) return;
    place(list.current, opener.current.getBoundingClientRect());
    itemsOf(list.current)[0]?.focus();
  }, [isOpen]);

  return (
    <>
      <button ref={opener} type="button" class={className} popoverTarget={id} aria-label={label} disabled={disabled}>
        {face}
      </button>
      <fieldset
        ref={list}
        id={id}
        class="popover"
        popover="auto"
        aria-label={label}
        onToggle={({ newState }) => setOpen(newState === "open")}
        onKeyDown={(event) => moveFocus(event, event.currentTarget)}
      >
        {isOpen && children(() => list.current?.hidePopover())}
      </fieldset>
    </>
  );
}

function place(list: HTMLElement, anchor: DOMRect): void {
  list.style.setProperty("--anchor-width", `${anchor.width}px`);
  const { offsetWidth: width, offsetHeight: height } = list;
  const top =
    anchor.bottom + height + 2 * MARGIN_PX < innerHeight ? anchor.bottom + MARGIN_PX : anchor.top - height - MARGIN_PX;
  list.style.top = `${Math.max(top, MARGIN_PX)}px`;
  list.style.left = `${Math.max(anchor.right - width, MARGIN_PX)}px`;
}

function itemsOf(list: HTMLElement): HTMLElement[] {
  return [...list.querySelectorAll<HTMLElement>(":is(button, input):enabled")];
}

function moveFocus(event: KeyboardEvent, list: HTMLElement): void {
  if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
  event.preventDefault();
  const items = itemsOf(list);
  const step = event.key === "ArrowDown" ? 1 : -1;
  items.at((items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus();
}

/** Makes a right click open the menu of the element that was clicked. */
export function openOwnMenu(event: MouseEvent): void {
  const isOnLink = (event.target as Element).closest("a, img");
  if (isOnLink || String(getSelection())) return;
  event.preventDefault();
  const opener = (event.currentTarget as Element).querySelector<HTMLElement>(".more");
  // Some systems send this while the button is still down, and its release would close the menu again.
  if (event.buttons) addEventListener("pointerup", () => setTimeout(() => opener?.click()), { once: true });
  else opener?.click();
}
