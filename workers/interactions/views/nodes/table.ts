import { limits } from "../../../../core/limits/index.ts";
import { formatValue } from "../../../../core/view/format.ts";
import type { Row, TableNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas, type Entry, orEmpty } from "../draw/block.ts";
import { actionButtons } from "../draw/buttons.ts";
import { inline } from "../text/escape.ts";
import { dot, shortValue } from "../text/value.ts";
import { fieldEntries, linkButtons } from "./fields.ts";

const { cellLength, rowLength } = limits.views;

/** Columns do not fit a phone, so a row is its first cell and its badges, with the others in small type below. */
export function table(node: TableNode, canvas: Canvas): Block {
  const { columns, rows, pager, search, sort, filters, emptyText } = node;
  const entries = rows.map((row) => rowEntry(row, node, canvas));
  const listing = { pager, search, sort: sort && { ...sort, columns } };
  return blockOf(node, canvas, orEmpty(entries, emptyText), { listing, filters });
}

function rowEntry({ key, cells, open, actions = [] }: Row, { columns }: TableNode, canvas: Canvas): Entry {
  const labelled = cells.map((cell, index) => ({ ...cell, label: columns[index]?.label ?? "" }));
  const [first, ...rest] = labelled.filter(({ value }) => value.type !== "empty");
  const short = ({ value, highlight }: Row["cells"][number]): string =>
    dot(highlight) + shortValue(value, canvas, cellLength, "day");
  const badges = rest.filter(({ value }) => value.type === "badge").map(short);
  const others = rest
    .filter(({ value }) => value.type !== "badge")
    .map((cell) => `${inline(cell.label, cellLength)}: ${short(cell)}`);
  const title = [`**${first ? short(first) : "Untitled"}**`, fitted(badges, cellLength * 2)].join(" ").trim();
  return {
    text: others.length > 0 ? `${title}\n-# ${fitted(others, rowLength)}` : title,
    item: {
      key,
      label: first ? formatValue(first.value, canvas) : "Untitled",
      description: rest.map(({ value }) => formatValue(value, canvas)).join(" · "),
      open,
      moreLabel: actions.length > 0 || linkButtons(labelled).length > 0 ? "Actions for…" : undefined,
      detail: () => ({
        entries: fieldEntries(labelled, canvas),
        controls: [...actionButtons(open ? [open, ...actions] : actions, canvas), ...linkButtons(labelled)],
      }),
    },
  };
}

/** As many whole cells as a row has room for. */
function fitted(cells: string[], most: number): string {
  let line = "";
  for (const cell of cells) {
    if (line.length + cell.length > most) return `${line} …`.trim();
    line += line ? ` · ${cell}` : cell;
  }
  return line;
}
