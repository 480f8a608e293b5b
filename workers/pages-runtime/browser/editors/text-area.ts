import { announceEdit, one } from "../dom.ts";

export interface TakenOver {
  area: HTMLTextAreaElement;
  /** What names and describes the text area, for the editor to wear. */
  attributes: Record<string, string>;
  save(text: string): void;
}

/** Hides the text area that an editor stands in for. It stays in the form, and holds the answer. */
export function takeOver(host: HTMLElement, focus: () => void): TakenOver {
  const area = one<HTMLTextAreaElement>("textarea", host);
  if (!area) throw new Error("An editor needs a text area.");
  const label = one(`#${area.id}-label`);
  const attributes = {
    "aria-labelledby": `${area.id}-label`,
    "aria-describedby": `${area.id}-notes`,
  };
  // A browser cannot point at a hidden control that is missing its answer, so the server does.
  Object.assign(area, { id: `${area.id}-text`, hidden: true, required: false });
  if (label) label.onclick = focus;
  const save = (text: string): void => {
    area.value = text;
    announceEdit(area);
  };
  return { area, attributes, save };
}
