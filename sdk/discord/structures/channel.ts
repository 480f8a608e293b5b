import type { APIMessage } from "discord-api-types/v10";
import { checkMessage } from "../wire/check-message.ts";
import { type MessageOptions, type Outgoing, toOutgoing } from "../wire/message.ts";
import { callDiscord, route } from "../wire/rest.ts";
import { tracked } from "../work.ts";
import { Message } from "./message.ts";

const DM_TYPES = [1, 3];
const THREAD_TYPES = [10, 11, 12];
/** Categories, directories, forums and media channels. */
const TEXTLESS_TYPES = [4, 14, 15, 16];
const NONCE_LENGTH = 25;

export interface ChannelJson {
  id: string;
  type?: number;
  name?: string | null;
  guild_id?: string;
  parent_id?: string | null;
}

export class Channel {
  readonly id: string;
  readonly type: number;
  readonly name: string | null;
  readonly guildId: string | null;
  readonly parentId: string | null;

  /** @internal */
  constructor(raw: ChannelJson) {
    this.id = raw.id;
    this.type = raw.type ?? 0;
    this.name = raw.name ?? null;
    this.guildId = raw.guild_id ?? null;
    this.parentId = raw.parent_id ?? null;
  }

  isTextBased(): boolean {
    return !TEXTLESS_TYPES.includes(this.type);
  }

  isSendable(): boolean {
    return this.isTextBased();
  }

  isDMBased(): boolean {
    return DM_TYPES.includes(this.type);
  }

  isThread(): boolean {
    return THREAD_TYPES.includes(this.type);
  }

  send(options: string | MessageOptions): Promise<Message> {
    return tracked(async () => {
      const message = await toOutgoing(options);
      checkMessage("A message", message);
      return new Message(await postMessage(this.id, message));
    });
  }

  toString(): string {
    return `<#${this.id}>`;
  }
}

/** The nonce makes Discord drop a repeat, so trying again cannot post twice. */
export function postMessage(channelId: string, { body, files }: Outgoing): Promise<APIMessage> {
  const once = { nonce: crypto.randomUUID().slice(-NONCE_LENGTH), enforce_nonce: true };
  const path = route`/channels/${channelId}/messages`;
  return callDiscord({ method: "POST", path, body: { ...body, ...once }, files });
}
