import type { HeadingNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas } from "../draw/block.ts";

export function heading(node: HeadingNode, canvas: Canvas): Block {
  return blockOf(node, canvas, []);
}
