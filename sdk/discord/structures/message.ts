import { Collection } from "@discordjs/collection";
import type { APIAttachment, APIEmbed, APIMessage } from "discord-api-types/v10";
import { checkMessage } from "../wire/check-message.ts";
import { type MessageOptions, toOutgoing } from "../wire/message.ts";
import type { ComponentJson } from "../wire/protocol.ts";
import { callDiscord, route } from "../wire/rest.ts";
import { tracked } from "../work.ts";
import { User } from "./people.ts";

export class Attachment {
  readonly id: string;
  readonly name: string;
  readonly size: number;
  /** It expires: fetch the file if you mean to keep it. */
  readonly url: string;
  readonly proxyURL: string;
  readonly contentType: string | null;
  readonly width: number | null;
  readonly height: number | null;

  /** @internal */
  constructor(raw: APIAttachment) {
    this.id = raw.id;
    this.name = raw.filename;
    this.size = raw.size;
    this.url = raw.url;
    this.proxyURL = raw.proxy_url;
    this.contentType = raw.content_type ?? null;
    this.width = raw.width ?? null;
    this.height = raw.height ?? null;
  }
}

export class Message {
  readonly id: string;
  readonly channelId: string;
  readonly guildId: string | null;
  readonly content: string;
  readonly embeds: APIEmbed[];
  readonly components: ComponentJson[];
  readonly #raw: APIMessage;

  /** @internal */
  constructor(raw: APIMessage, guildId: string | null = null) {
    this.id = raw.id;
    this.channelId = raw.channel_id;
    this.guildId = guildId;
    this.content = raw.content ?? "";
    this.embeds = raw.embeds ?? [];
    this.components = (raw.components ?? []) as ComponentJson[];
    this.#raw = raw;
  }

  get author(): User {
    return new User(this.#raw.author);
  }

  get attachments(): Collection<string, Attachment> {
    return new Collection(this.#raw.attachments?.map((file) => [file.id, new Attachment(file)]));
  }

  get createdAt(): Date {
    return new Date(this.#raw.timestamp);
  }

  get createdTimestamp(): number {
    return this.createdAt.getTime();
  }

  get url(): string {
    return `https://discord.com/channels/${this.guildId ?? "@me"}/${this.channelId}/${this.id}`;
  }

  get #path(): string {
    return route`/channels/${this.channelId}/messages/${this.id}`;
  }

  edit(options: string | MessageOptions): Promise<Message> {
    return tracked(async () => {
      const message = await toOutgoing(options);
      checkMessage("An edit", message, { isEdit: true });
      return new Message(await callDiscord({ method: "PATCH", path: this.#path, ...message }), this.guildId);
    });
  }

  delete(): Promise<void> {
    return tracked(async () => void (await callDiscord({ method: "DELETE", path: this.#path })));
  }

  toJSON(): APIMessage {
    return this.#raw;
  }
}
