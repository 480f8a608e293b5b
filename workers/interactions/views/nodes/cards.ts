import { limits } from "../../../../core/limits/index.ts";
import type { Card, CardsNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas, type Entry, orEmpty, texts } from "../draw/block.ts";
import { actionButtons } from "../draw/buttons.ts";
import type { Control } from "../model.ts";
import { inline, paragraphs, webUrl } from "../text/escape.ts";

const { cellLength, entryLength } = limits.views;

export function cards(node: CardsNode, canvas: Canvas): Block {
  const entries = node.cards.map((card) => cardEntry(card, canvas));
  const listing = { pager: node.pager, search: node.search };
  return blockOf(node, canvas, orEmpty(entries, node.emptyText), { listing });
}

interface Extras {
  /** Escaped text for either end of the line. */
  before?: string;
  after?: string;
  /** Shown with the card once it is picked. */
  controls?: Control[];
  moreLabel?: string;
}

/** A card of any node, on one line. */
export function cardEntry(card: Card, canvas: Canvas, extras: Extras = {}): Entry {
  const { key, title, subtitle = "", image, open, actions = [] } = card;
  const { before = "", after, controls = [], moreLabel } = extras;
  const parts = [`${before}**${inline(title, cellLength)}**`, subtitle && inline(subtitle, cellLength), after];
  const imageUrl = image && webUrl(image.url, canvas.origin);
  return {
    text: parts.filter(Boolean).join(" · "),
    item: {
      key,
      label: title,
      description: subtitle,
      open,
      moreLabel: moreLabel ?? (actions.length > 0 ? "Actions for…" : undefined),
      detail: () => ({
        entries: [...texts(paragraphs(subtitle, entryLength)), ...(imageUrl ? [{ imageUrl }] : [])],
        controls: [...controls, ...actionButtons(open ? [open, ...actions] : actions, canvas)],
      }),
    },
  };
}
