import type { Nodes } from "hast";
import { fromHtml } from "hast-util-from-html";

const UNSEEN = new Set("script style template svg math iframe object noscript head title select".split(" "));
const BLOCKS = new Set("p div br hr li tr dt dd pre h1 h2 h3 h4 h5 h6 section article header footer".split(" "));
const CELLS = new Set(["td", "th"]);

function textOf(node: Nodes): string {
  if (node.type === "text") return node.value.replace(/\s+/g, " ");
  if (!("children" in node)) return "";
  const tag = node.type === "element" ? node.tagName : "";
  if (UNSEEN.has(tag)) return "";
  const text = node.children.map(textOf).join("");
  if (BLOCKS.has(tag)) return `\n${tag === "li" ? "• " : ""}${text}\n`;
  return CELLS.has(tag) ? `${text} · ` : text;
}

/** What a reader of some HTML would read, a line for each block. Not yet escaped. */
export function htmlToText(html: string): string {
  try {
    const lines = textOf(fromHtml(html, { fragment: true })).split("\n");
    return lines
      .map((line) => line.replace(/[\s·]+$/, "").trim())
      .filter(Boolean)
      .join("\n");
  } catch {
    // Elements nested thousands deep overflow the stack. The link to the page remains.
    return "";
  }
}

export function decodeEntities(text: string): string {
  return text.replace(/&#?\w{1,32};/g, (entity) => htmlToText(entity) || " ");
}
