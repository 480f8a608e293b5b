import { limits } from "../../../../core/limits/index.ts";
import type { HtmlNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas, texts } from "../draw/block.ts";
import { paragraphs } from "../text/escape.ts";
import { htmlToText } from "../text/html.ts";

/** Discord cannot draw HTML, so this gives its text and a link to the page. */
export function html(node: HtmlNode, canvas: Canvas): Block {
  const pieces = paragraphs(htmlToText(node.html), limits.views.entryLength);
  const entries = texts([...pieces, `-# [See it in the browser](${canvas.browserUrl})`]);
  return blockOf(node, canvas, entries, { listing: node.pager && { pager: node.pager } });
}
