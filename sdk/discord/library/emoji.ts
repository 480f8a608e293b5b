import type { APIMessageComponentEmoji } from "discord-api-types/v10";

export type EmojiResolvable = string | APIMessageComponentEmoji;

/** Takes a Unicode emoji, a custom one as `<:name:id>`, or its id. */
export function resolveEmoji(emoji: EmojiResolvable): APIMessageComponentEmoji {
  if (typeof emoji !== "string") return emoji;
  if (/^\d{17,}$/.test(emoji)) return { id: emoji };
  const [, animated, name, id] = emoji.match(/^<?(a)?:(\w+):(\d+)>?$/) ?? [];
  return id ? { id, name, animated: animated !== undefined } : { name: emoji };
}
