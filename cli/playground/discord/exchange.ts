import { randomBytes } from "node:crypto";
import { permissionsOf } from "./directory.ts";
import type { Channel, InteractionMetadata, Message, Person } from "./model.ts";
import { FILE_BYTES, Permission, TOKEN_LIFE_MS } from "./protocol.ts";
import type { Choice } from "./rules/command.ts";
import type { Modal } from "./rules/modal.ts";
import { channelShape, memberShape, userShape } from "./shapes.ts";
import { newSnowflake } from "./snowflake.ts";
import { REMEMBERED, type World } from "./world.ts";

/** One try at a first answer. Only the first that Discord accepts has an effect. */
export interface Answer {
  type: number;
  data?: unknown;
  via: "inline" | "callback";
  isAccepted: boolean;
}

/** Something that a person did. */
export interface Act {
  type: number;
  person: Person;
  channel: Channel;
  data: Record<string, unknown>;
  /** What was done, in words: `/poll create`. */
  summary: string;
  /** The message whose control was used, as the person saw it. */
  message?: Message;
  /** For a modal's submission, the interaction that opened it. */
  opener?: Exchange;
  /** For autocomplete, the type of the option that is being typed. */
  focusedType?: number;
}

/** An interaction and all that has come of it. */
export interface Exchange extends Act {
  id: string;
  token: string;
  payload: Record<string, unknown>;
  sentAt: number;
  expiresAt: number;
  answers: Answer[];
  answeredInMs: number | null;
  /** Why Discord gave up on it. */
  failure: string | null;
  /** The message that `@original` names. */
  originalId: string | null;
  followUpIds: string[];
  modal?: Modal;
  choices?: Choice[];
  /** Each is called when the first answer comes, or Discord gives up. */
  waiting: (() => void)[];
}

export function openExchange(world: World, act: Act): Exchange {
  const [id, token, sentAt] = [newSnowflake(), randomBytes(48).toString("base64url"), Date.now()];
  const payload = { id, token, ...payloadOf(world, act) };
  const outcome = { answers: [], answeredInMs: null, failure: null, originalId: null, followUpIds: [], waiting: [] };
  const exchange: Exchange = { ...act, id, token, payload, sentAt, expiresAt: sentAt + TOKEN_LIFE_MS, ...outcome };
  world.exchanges.set(token, exchange);
  if (world.exchanges.size > REMEMBERED) world.exchanges.delete(world.exchanges.keys().next().value ?? "");
  return exchange;
}

function payloadOf({ directory, keys }: World, { type, person, channel, data, message }: Act): object {
  const server = directory.serverOf(channel);
  const common = {
    version: 1,
    type,
    application_id: keys.applicationId,
    data,
    ...(message && { message }),
    channel_id: channel.id,
    channel: channelShape(directory, channel),
    locale: person.locale,
    app_permissions: String(Permission.everyday),
    attachment_size_limit: FILE_BYTES,
    authorizing_integration_owners: ownersOf(channel),
    entitlements: [],
  };
  if (!server) return { ...common, context: 1, user: userShape(person) };

  const permissions = String(permissionsOf(server, person.id));
  return {
    ...common,
    context: 0,
    guild_id: server.id,
    guild: { id: server.id, locale: "en-US", features: [] },
    guild_locale: "en-US",
    member: { ...memberShape(server, person.id), user: userShape(person), permissions },
  };
}

function ownersOf(channel: Channel): Record<string, string> {
  return { "0": channel.serverId ?? "0" };
}

/** How a message names the interaction that made it. */
export function metadataOf(exchange: Exchange): InteractionMetadata {
  const { id, type, person, channel, data, message, opener, summary } = exchange;
  const common = { id, type, user: userShape(person), authorizing_integration_owners: ownersOf(channel) };
  if (opener) return { ...common, triggering_interaction_metadata: metadataOf(opener) };
  if (message) return { ...common, interacted_message_id: message.id };
  return data.name ? { ...common, name: summary.replace(/^\//, "") } : common;
}
