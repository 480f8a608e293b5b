import type { Row } from "../../../core/view/nodes.ts";
import type { Value } from "../../../core/view/values.ts";
import type { Place } from "../component.ts";
import { targetOf } from "../parts/links.ts";
import { withImage } from "../parts/media.ts";
import { isPrimitive, textOf, toValue } from "../parts/values.ts";
import type { AnyRow, Cell, Column } from "./options.ts";

const CELL_KEYS = ["label", "value", "url", "route", "action", "image", "highlightColor"];
const WHOLE_URL = /^https?:\/\/\S+$/;
const WHOLE_EMAIL = /^[\w.+-]+@[\w-]+(\.[\w-]+)+$/;
const MARKDOWN_HINT = /[*`]|~~|\]\(|\b_|https?:\/\/|\w@\w|^(#+|-|>|1\.) /m;

type AnyCell = Omit<Cell, "label"> & { label?: unknown };

/** The columns as given, or else every key of every row, in the order in which they first appear. */
export function columnsOf(given: readonly Column[] | undefined, rows: readonly AnyRow[]): readonly Column[] {
  if (given) return given;
  const keys = new Set<string>();
  for (const row of rows) for (const key of Object.keys(row ?? {})) keys.add(key);
  return [...keys].map((key) => ({ label: key, accessorKey: key }));
}

export function cellOf(row: AnyRow, { accessorKey, renderCell }: Column): AnyCell {
  const rendered = renderCell?.(row);
  if (rendered === null || rendered === undefined) {
    const label = accessorKey === undefined ? undefined : row?.[accessorKey];
    // A row that lacks a column called `constructor` still inherits one.
    return { label: typeof label === "function" ? undefined : label };
  }
  if (isPrimitive(rendered) || !CELL_KEYS.some((key) => key in rendered)) return { label: rendered };
  return { ...rendered, label: rendered.label ?? (rendered.image ? undefined : rendered.value) };
}

export function textOfCell(row: AnyRow, column: Column): string {
  return textOf(cellOf(row, column).label);
}

export async function drawCell(cell: AnyCell, place: Place, isRich = false): Promise<Row["cells"][number]> {
  const to = targetOf(cell, place);
  const shown = cell.label ?? (cell.image ? undefined : cell.url);
  const text = isRich && !to && typeof shown === "string" ? richValue(shown) : toValue(shown);
  const label = await withImage(text, cell.image, place);
  return { value: to && label.type !== "empty" ? { type: "link", label, to } : label, highlight: cell.highlightColor };
}

function richValue(text: string): Value {
  if (WHOLE_URL.test(text)) return { type: "link", label: toValue(text), to: { type: "url", url: text } };
  if (WHOLE_EMAIL.test(text)) return { type: "link", label: toValue(text), to: { type: "url", url: `mailto:${text}` } };
  return MARKDOWN_HINT.test(text) ? { type: "markdown", text } : toValue(text);
}
