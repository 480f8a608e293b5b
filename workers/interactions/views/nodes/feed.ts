import { limits } from "../../../../core/limits/index.ts";
import type { FeedNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas, orEmpty } from "../draw/block.ts";
import { shortValue } from "../text/value.ts";
import { cardEntry } from "./cards.ts";

export function feed(node: FeedNode, canvas: Canvas): Block {
  const entries = node.entries.map((entry) => {
    const values = [entry.badge ?? [], entry.at].flat().filter(({ type }) => type !== "empty");
    const after = values.map((value) => shortValue(value, canvas, limits.views.cellLength, "relative")).join(" · ");
    return cardEntry(entry, canvas, { after });
  });
  return blockOf(node, canvas, orEmpty(entries, node.emptyText), { listing: { pager: node.pager } });
}
