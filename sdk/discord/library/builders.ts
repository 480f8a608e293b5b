// discord.js's own builders. Like discord.js, Quire lets a few of them take colours and emoji as strings.
import * as builders from "@discordjs/builders";
import type { APIEmbed } from "discord-api-types/v10";
import { type Encodable, encode } from "../wire/protocol.ts";
import { type ColorResolvable, resolveColor } from "./colors.ts";
import { type EmojiResolvable, resolveEmoji } from "./emoji.ts";

export class EmbedBuilder extends builders.EmbedBuilder {
  static from(embed: Encodable<APIEmbed>): EmbedBuilder {
    return new EmbedBuilder(encode(embed));
  }

  override setColor(color: ColorResolvable | null): this {
    return super.setColor(color === null ? null : resolveColor(color));
  }
}

export class ButtonBuilder extends builders.ButtonBuilder {
  override setEmoji(emoji: EmojiResolvable): this {
    return super.setEmoji(resolveEmoji(emoji));
  }
}

export class StringSelectMenuOptionBuilder extends builders.StringSelectMenuOptionBuilder {
  override setEmoji(emoji: EmojiResolvable): this {
    return super.setEmoji(resolveEmoji(emoji));
  }
}
