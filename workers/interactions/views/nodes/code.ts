import { limits } from "../../../../core/limits/index.ts";
import type { CodeNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas, texts } from "../draw/block.ts";
import { codeBlocks } from "../text/escape.ts";

export function code(node: CodeNode, canvas: Canvas): Block {
  return blockOf(node, canvas, texts(codeBlocks(node.code, limits.views.entryLength, node.language)));
}
