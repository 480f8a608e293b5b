import { limits } from "../../../../core/limits/index.ts";
import type { MediaNode } from "../../../../core/view/nodes.ts";
import { aside, type Block, blockOf, type Canvas } from "../draw/block.ts";
import { link, webUrl } from "../text/escape.ts";

/** A bot cannot put a player in an embed, so this is a link. */
export function video(node: MediaNode, canvas: Canvas): Block {
  const url = webUrl(node.url, canvas.origin) ?? canvas.browserUrl;
  const text = `▶️ ${link(node.alt || "Watch the video", url, limits.views.cellLength)}`;
  return blockOf(node, canvas, node.caption ? [{ text }, aside(node.caption)] : [{ text }]);
}
