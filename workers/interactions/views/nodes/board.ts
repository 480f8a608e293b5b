import { limits } from "../../../../core/limits/index.ts";
import { cardsOutOfSight } from "../../../../core/view/board.ts";
import type { BoardNode } from "../../../../core/view/nodes.ts";
import { aside, type Block, blockOf, type Canvas, type Entry, orEmpty } from "../draw/block.ts";
import { deed, selects } from "../draw/buttons.ts";
import { inline } from "../text/escape.ts";
import { dot } from "../text/value.ts";
import { cardEntry } from "./cards.ts";

type Column = BoardNode["columns"][number];

/** Columns follow one another. A card is moved by picking it, and then a column. */
export function board(node: BoardNode, canvas: Canvas): Block {
  const entries = node.columns.flatMap((column) => columnEntries(column, node, canvas));
  return blockOf(node, canvas, orEmpty(entries), { listing: node.pager && { pager: node.pager } });
}

function columnEntries(column: Column, node: BoardNode, canvas: Canvas): Entry[] {
  const heading = `### ${dot(column.tone)}${inline(column.label, limits.views.cellLength)} (${column.total})`;
  const others = node.columns.filter((other) => other !== column);
  const cards = column.cards.map((card) => {
    const { move: command } = card;
    if (command === undefined) return cardEntry(card, canvas);
    const moves = others.map(({ key, label }) => deed({ type: "command", command, values: { to: [key] } }, label));
    return cardEntry(card, canvas, { controls: selects("Move to…", moves), moreLabel: "Move a card…" });
  });
  const { earlier, later } = cardsOutOfSight(node, column);
  const [first, ...rest] = [
    ...(earlier > 0 ? [aside(`${earlier} on earlier pages`)] : []),
    ...cards,
    ...(later > 0 ? [aside(`and ${later} more`)] : []),
  ];
  // One entry, so that a heading is never left at the foot of a sheet.
  return [{ ...first, text: `${heading}\n${first?.text ?? "-# Empty"}` }, ...rest];
}
