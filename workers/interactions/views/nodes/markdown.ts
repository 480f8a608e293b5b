import { limits } from "../../../../core/limits/index.ts";
import type { MarkdownNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas, texts } from "../draw/block.ts";
import { markdownPieces } from "../text/markdown.ts";

export function markdown(node: MarkdownNode, canvas: Canvas): Block {
  const pieces = markdownPieces(node.text, { origin: canvas.origin, most: limits.views.entryLength });
  return blockOf(node, canvas, texts(pieces));
}
