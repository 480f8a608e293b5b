import { type Change, compose } from "./compose.ts";
import { Refusal } from "./errors.ts";
import type { Message, Person } from "./model.ts";
import { Flag, hasFlag, MessageType } from "./protocol.ts";
import { userShape } from "./shapes.ts";
import { newSnowflake } from "./snowflake.ts";
import type { World } from "./world.ts";

/** A message with nothing in it yet, and in no channel's history. */
export function blankMessage(channelId: string, author: Person, fields: Partial<Message> = {}): Message {
  return {
    id: newSnowflake(),
    type: MessageType.plain,
    channel_id: channelId,
    author: userShape(author),
    content: "",
    embeds: [],
    components: [],
    attachments: [],
    flags: 0,
    timestamp: new Date().toISOString(),
    edited_timestamp: null,
    mentions: [],
    mention_roles: [],
    mention_everyone: false,
    pinned: false,
    tts: false,
    ...fields,
  };
}

export function findMessage(world: World, id: string | null): Message {
  const message = world.messages.get(id ?? "");
  if (!message) throw new Refusal("unknownMessage");
  return message;
}

export function keepMessage(world: World, message: Message): Message {
  world.messages.set(message.id, message);
  world.changed();
  return message;
}

export function sendMessage(world: World, blank: Message, change: Change): Message {
  // Only an answer to an interaction can be ephemeral, and only from the start.
  const allowed = Flag.silent | (blank.interaction_metadata ? Flag.ephemeral : 0);
  return keepMessage(world, compose(world, { ...blank, flags: (change.draft.flags ?? 0) & allowed }, change));
}

export function editMessage(world: World, id: string | null, change: Change): Message {
  const before = findMessage(world, id);
  const edited_timestamp = hasFlag(before, Flag.loading) ? null : new Date().toISOString();
  return keepMessage(world, { ...compose(world, before, change), edited_timestamp });
}

export function deleteMessage(world: World, id: string | null): void {
  world.messages.delete(findMessage(world, id).id);
  world.changed();
}

export function canSee(personId: string, message: Message): boolean {
  return !hasFlag(message, Flag.ephemeral) || message.interaction_metadata?.user.id === personId;
}

/** Oldest first, everyone's ephemeral messages included. */
export function messagesIn(world: World, channelId: string): Message[] {
  return [...world.messages.values()].filter((message) => message.channel_id === channelId);
}
