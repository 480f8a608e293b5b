import type { Input } from "./inputs.ts";
import type { ViewNode } from "./nodes.ts";
import type { View } from "./view.ts";

export type Part = ViewNode | Input;

function withDescendants(part: Part): Part[] {
  if (part.type === "form" || part.type === "dialog") return [part, ...part.children.flatMap(withDescendants)];
  return part.type === "input" && part.input === "rows" ? [part, part.table] : [part];
}

/** Every node and input of a view, at any depth, in reading order. */
export function partsOf(view: View): Part[] {
  return [...view.sections.flatMap(({ nodes }) => nodes), ...(view.aside ?? [])].flatMap(withDescendants);
}
