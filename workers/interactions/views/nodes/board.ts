import { limits } from "../../../../core/limits/index.ts";
import type { BoardNode } from "../../../../core/view/nodes.ts";
import { aside, type Block, blockOf, type Canvas, type Entry, orEmpty } from "../draw/block.ts";
import { deed, selects } from "../draw/buttons.ts";
import { inline } from "../text/escape.ts";
import { dot } from "../text/value.ts";
import { cardEntry } from "./cards.ts";

type Column = BoardNode["columns"][number];

/** Columns follow one another. A card is moved by picking it, and then a column. */
export function board(node: BoardNode, canvas: Canvas): Block {
  return blockOf(node, canvas, orEmpty(node.columns.flatMap((column) => columnEntries(column, node, canvas))));
}

function columnEntries(column: Column, { columns }: BoardNode, canvas: Canvas): Entry[] {
  const heading = `### ${dot(column.tone)}${inline(column.label, limits.views.cellLength)} (${column.total})`;
  const others = columns.filter((other) => other !== column);
  const cards = column.cards.map((card) => {
    const { move: command } = card;
    if (command === undefined) return cardEntry(card, canvas);
    const moves = others.map(({ key, label }) => deed({ type: "command", command, values: { to: [key] } }, label));
    return cardEntry(card, canvas, { controls: selects("Move to…", moves), moreLabel: "Move a card…" });
  });
  const hidden = column.total - cards.length;
  const [first, ...rest] = hidden > 0 ? [...cards, aside(`and ${hidden} more`)] : cards;
  // One entry, so that a heading is never left at the foot of a sheet.
  return [{ ...first, text: `${heading}\n${first?.text ?? "-# Empty"}` }, ...rest];
}
