import type { FiltersNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas } from "../draw/block.ts";

export function filters(node: FiltersNode, canvas: Canvas): Block {
  return blockOf(node, canvas, [], { filters: node.filters });
}
