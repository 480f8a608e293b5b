import { limits } from "../../../../core/limits/index.ts";
import type { TreeNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas, texts } from "../draw/block.ts";
import { wholeValue } from "../text/value.ts";

export function tree(node: TreeNode, canvas: Canvas): Block {
  return blockOf(node, canvas, texts(wholeValue({ type: "json", value: node.data }, canvas, limits.views.entryLength)));
}
