import type { Element, Nodes } from "hast";
import { fromHtml } from "hast-util-from-html";
import { defaultSchema, type Schema, sanitize } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { LINK_SCHEMES, safeMediaUrl } from "./urls.ts";

// This module brings a whole HTML parser with it: load it with `await import()`.

const MORE_TAGS =
  "abbr address article aside bdi caption center cite col colgroup figcaption figure footer header mark meter progress small time u";
const DROPPED_WITH_CONTENT =
  "script template svg math iframe object embed noscript noembed noframes textarea select title";
const PICTURE_PARTS_AND_INPUTS = ["input", "picture", "source"];

const PLAIN: Schema = {
  ...defaultSchema,
  tagNames: [
    ...(defaultSchema.tagNames ?? []).filter((tag) => !PICTURE_PARTS_AND_INPUTS.includes(tag)),
    ...MORE_TAGS.split(" "),
  ],
  attributes: {
    "*": ["title", "lang", "dir", "align", "ariaLabel", "ariaHidden"],
    a: ["href", "target"],
    img: ["src", "alt", "width", "height"],
    ol: ["start", "reversed"],
    td: ["colSpan", "rowSpan"],
    th: ["colSpan", "rowSpan", "scope"],
    col: ["span"],
    details: ["open"],
    time: ["dateTime"],
    progress: ["value", "max"],
    meter: ["value", "min", "max", "low", "high", "optimum"],
  },
  protocols: { href: LINK_SCHEMES, src: ["http", "https", "data"] },
  required: { img: { alt: "" } },
  strip: [...DROPPED_WITH_CONTENT.split(" "), "style"],
};

const STYLED: Schema = {
  ...PLAIN,
  tagNames: [...(PLAIN.tagNames ?? []), "style", "nav"],
  attributes: {
    ...PLAIN.attributes,
    "*": [...(PLAIN.attributes?.["*"] ?? []), "style", "className", "id", "width", "height", "data*"],
    table: ["border", "cellPadding", "cellSpacing"],
  },
  clobber: [],
  strip: DROPPED_WITH_CONTENT.split(" "),
};

function tooDeep(): QuireError {
  const most = limits.browser.htmlDepth;
  return new QuireError("LIMIT_EXCEEDED", `The HTML is nested deeper than the limit of ${most} elements.`);
}

function harden({ tagName, properties, children }: Element): void {
  if (properties.target) properties.rel = ["noopener", "noreferrer"];
  if (properties.src && !safeMediaUrl(String(properties.src))) delete properties.src;
  if (tagName !== "style") return;
  // A style's text is written out unescaped, so nothing in it may look like a tag.
  for (const child of children) if (child.type === "text") child.value = child.value.replaceAll("<", "\\3c ");
}

function hardenAll(node: Nodes, depth: number): void {
  if (depth > limits.browser.htmlDepth) throw tooDeep();
  if (node.type === "element") harden(node);
  if ("children" in node) for (const child of node.children) hardenAll(child, depth + 1);
}

/**
 * HTML with no scripts, frames, forms, handlers or unsafe links. `keepStyles` keeps style sheets, inline styles,
 * classes, ids and data attributes, so its result is safe only inside a shadow root whose painting is contained.
 */
export function sanitizeHtml(html: string, { keepStyles = false } = {}): string {
  try {
    const tree = sanitize(fromHtml(html, { fragment: true }), keepStyles ? STYLED : PLAIN);
    hardenAll(tree, 0);
    return toHtml(tree);
  } catch (error) {
    const overflowedStack = error instanceof RangeError;
    throw overflowedStack ? tooDeep() : error;
  }
}
