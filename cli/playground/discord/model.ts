import type { ChannelType } from "./protocol.ts";
import type { CommandDraft } from "./rules/command.ts";
import type { Embed } from "./rules/embed.ts";
import type { Block } from "./rules/layout.ts";

export interface Person {
  id: string;
  username: string;
  displayName: string;
  locale: string;
  isBot?: boolean;
  refusesDms?: boolean;
}

export interface Role {
  id: string;
  name: string;
  /** A bit set, in decimal. */
  permissions: string;
}

export interface Server {
  id: string;
  name: string;
  roles: Role[];
  /** Each member's role ids, by user id. */
  members: Record<string, string[]>;
}

export interface Channel {
  id: string;
  kind: keyof typeof ChannelType;
  name: string;
  /** What keeps the bot from posting. Answers to interactions get through regardless. */
  state?: "open" | "archived" | "locked" | "read-only" | "hidden";
  serverId?: string;
  /** The forum of a thread. */
  parentId?: string;
  /** The person in a DM with the bot. */
  recipientId?: string;
}

export interface Upload {
  name: string;
  data: string | Uint8Array;
  /** Guessed from the name unless given. */
  contentType?: string;
}

// What follows is in Discord's own spelling, because it is sent as it is.

export interface User {
  id: string;
  username: string;
  global_name: string | null;
  bot?: boolean;
}

export interface Attachment {
  id: string;
  filename: string;
  size: number;
  url: string;
  proxy_url: string;
  content_type: string;
  description?: string;
}

export interface InteractionMetadata {
  id: string;
  type: number;
  user: User;
  name?: string;
  authorizing_integration_owners: Record<string, string>;
  original_response_message_id?: string;
  interacted_message_id?: string;
  triggering_interaction_metadata?: InteractionMetadata;
}

/** A message as it was at one moment. An edit makes a new object. */
export interface Message {
  id: string;
  type: number;
  channel_id: string;
  author: User;
  content: string;
  embeds: Embed[];
  components: Block[];
  attachments: Attachment[];
  flags: number;
  timestamp: string;
  edited_timestamp: string | null;
  mentions: User[];
  mention_roles: string[];
  mention_everyone: boolean;
  pinned: boolean;
  tts: boolean;
  nonce?: string | number;
  application_id?: string;
  webhook_id?: string;
  interaction_metadata?: InteractionMetadata;
}

export interface Command extends CommandDraft {
  id: string;
  application_id: string;
  version: string;
  guild_id?: string;
}

export interface RestCall {
  method: string;
  /** Without `/api/v10` and the query. */
  path: string;
  query: Record<string, string | undefined>;
  /** The JSON that was sent, also when it came beside files. */
  body: unknown;
  files: string[];
  /** `null` until it is answered, and for good when a fault kept Discord silent. */
  status: number | null;
  answer: unknown;
  /** Why it was refused. */
  problem?: string;
  /** Whether a scripted fault took the place of the answer. */
  isFault?: boolean;
  at: number;
}
