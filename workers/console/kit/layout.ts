import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Section, View } from "../../../core/view/view.ts";
import { at, type Ui } from "./ui.ts";

export function column(...nodes: ViewNode[]): Section[] {
  const dialogs = nodes.filter(({ type }) => type === "dialog");
  return [
    { id: "content", kind: "content", layout: "single-column", nodes: nodes.filter((node) => !dialogs.includes(node)) },
    { id: "dialogs", kind: "content", layout: "single-column", nodes: dialogs },
  ];
}

/** Breadcrumbs, from the top down. */
export function trail(ui: Ui, ...steps: [label: string, route: string][]): View["breadcrumbs"] {
  return steps.map(([label, route]) => ({ label, to: at(ui, route) }));
}

/** A tab for each route below `base`, by label. */
export function tabsOf<Label extends string>(
  ui: Ui,
  base: string,
  routes: Record<Label, string>,
  current: NoInfer<Label>,
): View["tabs"] {
  return Object.entries<string>(routes).map(([label, route]) => ({
    label,
    to: at(ui, `${base}/${route}`),
    current: label === current,
  }));
}
