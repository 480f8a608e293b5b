/** Listens on the document, so it also serves elements that a later update brings. */
export function on<Type extends keyof DocumentEventMap, Found extends HTMLElement = HTMLElement>(
  type: Type,
  selector: string,
  handle: (found: Found, event: DocumentEventMap[Type]) => void,
): void {
  document.addEventListener(type, (event) => {
    // A form's inputs hide its methods of the same name.
    const found = event.target instanceof Element && Element.prototype.closest.call(event.target, selector);
    if (found) handle(found as Found, event);
  });
}

export function all<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return [...within.querySelectorAll<Found>(selector)];
}

export function one<Found extends Element = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): Found | null {
  return within.querySelector<Found>(selector);
}

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
  element.append(...children);
  return element;
}

export function button(attributes: Record<string, string>, content: string, press: () => void): HTMLButtonElement {
  const element = create("button", { type: "button", ...attributes }, content);
  element.addEventListener("click", press);
  return element;
}

/** What the server says of the view on show. */
export function viewState(): DOMStringMap {
  return one("#main")?.dataset ?? {};
}

/** Tells the form that a script has changed this control. */
export function announceEdit(control: HTMLElement): void {
  control.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Calls `work` once calls have paused. */
export function debounced(waitMs: number, work: () => void): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, waitMs);
  };
}
