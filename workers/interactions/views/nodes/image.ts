import { limits } from "../../../../core/limits/index.ts";
import type { MediaNode } from "../../../../core/view/nodes.ts";
import { aside, type Block, blockOf, type Canvas } from "../draw/block.ts";
import { link, webUrl } from "../text/escape.ts";

/** Discord fetches a picture by its address, so one that is inlined as data gives a link to the page. */
export function image(node: MediaNode, canvas: Canvas): Block {
  const imageUrl = webUrl(node.url, canvas.origin);
  const caption = node.caption ? aside(node.caption) : undefined;
  if (imageUrl) return blockOf(node, canvas, [{ ...caption, imageUrl }]);
  const text = `🖼️ ${link(node.alt || "See the picture", canvas.browserUrl, limits.views.cellLength)}`;
  return blockOf(node, canvas, caption ? [{ text }, caption] : [{ text }]);
}
