import type { Message } from "./model.ts";
import { Part } from "./protocol.ts";
import { componentsIn } from "./reading.ts";
import { textsOfEmbed } from "./rules/embed.ts";

/** The text in which a mention notifies someone: embeds never do. */
export function proseOf({ content, components }: Message): string[] {
  const displays = componentsIn(components).flatMap((part) => (part.type === Part.text ? part.content : []));
  return content ? [content, ...displays] : displays;
}

/** A message's content, text displays and embeds as markdown, a line for each. */
export function textOf(message: Message): string {
  return [...proseOf(message), ...message.embeds.flatMap(textsOfEmbed)].join("\n");
}
