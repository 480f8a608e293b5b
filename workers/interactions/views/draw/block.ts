import type { APIEmbedField } from "discord-api-types/v10";
import { limits } from "../../../../core/limits/index.ts";
import type { Action } from "../../../../core/view/actions.ts";
import type { Column, Filter, Pager, Control as Setting, ViewNode } from "../../../../core/view/nodes.ts";
import type { Control, Draft } from "../model.ts";
import { inline } from "../text/escape.ts";
import type { Reading } from "../text/value.ts";
import { actionButtons } from "./buttons.ts";

/** A row or a card, as the pickers offer it. */
export interface Item {
  key: string;
  label: string;
  description?: string;
  open?: Action;
  /** Names the picker that leads to its `detail`, when it can do more than open. */
  moreLabel?: string;
  detail(): Pick<Block, "entries" | "controls">;
}

/** The least that goes on a sheet: it is never split. Its text is escaped, and at most `entryLength` long. */
export interface Entry {
  text?: string;
  field?: APIEmbedField;
  imageUrl?: string;
  item?: Item;
}

/** What can be changed about a list. */
export interface Listing {
  pager?: Pager;
  search?: Setting;
  sort?: Setting & { columns: Column[] };
}

/** A node, in the terms of a message but of any size. */
export interface Block {
  id: string;
  /** Not yet escaped. */
  title?: string;
  entries: Entry[];
  controls: Control[];
  listing?: Listing;
  /** Those that narrow the whole view, or with `listing` that list. */
  filters?: Filter[];
  /** It waits for an answer, so it stays in sight and its controls come first. */
  isAsking?: boolean;
  /** Takes the place of the pickers, for its items on the sheet that is shown. */
  choose?(items: Item[]): Control[];
}

export interface Canvas extends Reading {
  /** The same view in a browser. */
  browserUrl: string;
  title: string;
  /** The view is a run, which grows at its end. */
  isRun: boolean;
  draft?: Draft;
  draw(node: ViewNode): Block[];
}

export function texts(pieces: string[]): Entry[] {
  return pieces.map((text) => ({ text }));
}

export function aside(text: string): Entry {
  return { text: `-# ${inline(text, limits.views.descriptionLength)}` };
}

/** A node's block, with the title, description and actions that any node may have. */
export function blockOf(node: ViewNode, canvas: Canvas, entries: Entry[], more: Partial<Block> = {}): Block {
  return {
    id: node.id,
    title: node.title,
    ...more,
    entries: node.description ? [aside(node.description), ...entries] : entries,
    controls: [...(more.controls ?? []), ...actionButtons(node.actions, canvas)],
  };
}

export function orEmpty(entries: Entry[], emptyText = "Nothing here yet."): Entry[] {
  return entries.length > 0 ? entries : [{ text: `*${inline(emptyText, limits.views.descriptionLength)}*` }];
}
