import { limits } from "../../../../core/limits/index.ts";
import type { Control, KeyedControl, Position } from "../model.ts";
import { digest } from "../text/escape.ts";
import { button, chunks } from "./buttons.ts";

const { rowItems } = limits.discord;

/** Selects get a row each, and neighbouring buttons share one. */
function packed(controls: readonly Control[]): Control[][] {
  const rows: Control[][] = [];
  for (const control of controls) {
    const row = rows.at(-1);
    const hasRoom = row && row.length < rowItems && row[0]?.type !== "select";
    if (hasRoom && control.type !== "select") row.push(control);
    else rows.push([control]);
  }
  return rows;
}

function keyed(rows: Control[][]): KeyedControl[][] {
  const uses = new Map<string, number>();
  const withKey = (control: Control): KeyedControl => {
    const name = control.type === "select" ? control.placeholder : control.label;
    const meaning = digest([name, control.type === "link" ? control.url : control.intent]);
    const use = uses.get(meaning) ?? 0;
    uses.set(meaning, use + 1);
    return { ...control, key: meaning + (use || "") };
  };
  return rows.map((row) => row.map(withKey));
}

/**
 * Fits any number of controls into a message. Each group starts a row, while there is room for that.
 * `navigation` (four buttons at most) is always there.
 * If the others need more rows than are left, they come in trays, and a button goes round them.
 */
export function rowsOf(groups: Control[][], navigation: Control[], { sheet, tray = 0 }: Position): KeyedControl[][] {
  const own = groups.flatMap(packed);
  const apart = [...own, ...packed(navigation)];
  if (apart.length <= rowItems) return keyed(apart);

  const controls = groups.flat();
  const selects = controls.filter(({ type }) => type === "select");
  const tight = packed([...selects, ...navigation, ...controls.filter(({ type }) => type !== "select")]);
  if (tight.length <= rowItems) return keyed(tight);

  const trays = chunks(own, rowItems - 1);
  const more = button("More options", { type: "look", sheet, tray: (tray + 1) % trays.length });
  return keyed([...(trays[tray % trays.length] ?? []), [...navigation, more]]);
}
