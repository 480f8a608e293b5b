import type { DialogNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas } from "../draw/block.ts";

/** Its children, and then its footer. The scene gives it the whole message. */
export function dialog(node: DialogNode, canvas: Canvas): Block[] {
  return [...node.children.flatMap(canvas.draw), blockOf(node, canvas, [])];
}
