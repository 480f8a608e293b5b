import type { APIEmbed } from "discord-api-types/v10";
import { limits } from "../../../../core/limits/index.ts";
import { inline } from "../text/escape.ts";
import type { Block, Entry, Item } from "./block.ts";

const most = limits.discord;

/** As much as one message shows. */
export class Sheet {
  readonly embeds: APIEmbed[];
  /** The blocks that have a part on it, each with its items there. */
  readonly blocks = new Map<Block, Item[]>();
  #length: number;
  #items = 0;

  constructor(header: APIEmbed) {
    this.embeds = [{ ...header }];
    this.#length = header.description?.length ?? 0;
  }

  /** Adds an entry, under its block's title if it is the first here. False when it does not fit. */
  add(block: Block, entry: Entry): boolean {
    const isFirst = !this.blocks.has(block);
    const heading = isFirst && block.title ? `### ${inline(block.title, most.embedTitleLength)}` : undefined;
    const text = [heading, entry.text].filter(Boolean).join("\n");
    const { field, imageUrl, item } = entry;
    const length = text.length + "\n\n".length + (field ? field.name.length + field.value.length : 0);

    // An embed shows its text, then its fields, then its picture. What comes out of that order needs a new one.
    const last = this.embeds.at(-1) ?? {};
    const fieldCount = last.fields?.length ?? 0;
    const needsEmbed = last.image || (text && fieldCount > 0) || (field && fieldCount === most.embedFields);
    const isFull =
      this.#length + length > limits.views.sheetLength ||
      (item && this.#items === most.options) ||
      (needsEmbed && this.embeds.length === most.embeds);
    if (isFull && this.blocks.size > 0) return false;

    const embed: APIEmbed = needsEmbed ? { color: last.color } : last;
    if (needsEmbed) this.embeds.push(embed);
    const gap = isFirst && !heading ? "\n\n" : "\n";
    if (text) embed.description = embed.description ? embed.description + gap + text : text;
    if (field) embed.fields = [...(embed.fields ?? []), field];
    if (imageUrl) embed.image = { url: imageUrl };
    this.blocks.set(block, [...(this.blocks.get(block) ?? []), ...(item ? [item] : [])]);
    this.#length += length;
    if (item) this.#items++;
    return true;
  }
}

/** Lays every entry on a sheet. There is at least one, and each starts with the header. */
export function sheetsOf(header: APIEmbed, blocks: readonly Block[]): [Sheet, ...Sheet[]] {
  let sheet = new Sheet(header);
  const sheets: [Sheet, ...Sheet[]] = [sheet];
  for (const block of blocks) {
    const entries = block.entries.length === 0 && block.title ? [{}] : block.entries;
    for (const entry of entries) {
      if (sheet.add(block, entry)) continue;
      sheet = new Sheet(header);
      sheet.add(block, entry);
      sheets.push(sheet);
    }
  }
  return sheets;
}
