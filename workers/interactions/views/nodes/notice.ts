import { limits } from "../../../../core/limits/index.ts";
import type { NoticeNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas, texts } from "../draw/block.ts";
import { paragraphs } from "../text/escape.ts";

const MARKS = { info: "ℹ️", success: "✅", warning: "⚠️", error: "⛔" };

export function notice(node: NoticeNode, canvas: Canvas): Block {
  return blockOf(node, canvas, texts(paragraphs(`${MARKS[node.level]} ${node.message}`, limits.views.entryLength)));
}
