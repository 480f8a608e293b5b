import { Collection } from "@discordjs/collection";
import type { APIInteractionDataResolvedGuildMember, APIRole, APIUser } from "discord-api-types/v10";
import type { MessageOptions } from "../wire/message.ts";
import { callDiscord } from "../wire/rest.ts";
import { tracked } from "../work.ts";
import { Channel, type ChannelJson } from "./channel.ts";
import type { Message } from "./message.ts";
import { PermissionsBitField } from "./permissions.ts";

const CDN = "https://cdn.discordapp.com";

export class User {
  readonly id: string;
  readonly username: string;
  readonly globalName: string | null;
  readonly discriminator: string;
  readonly avatar: string | null;
  readonly bot: boolean;

  /** @internal */
  constructor(raw: APIUser) {
    this.id = raw.id;
    this.username = raw.username;
    this.globalName = raw.global_name ?? null;
    this.discriminator = raw.discriminator ?? "0";
    this.avatar = raw.avatar ?? null;
    this.bot = raw.bot ?? false;
  }

  get displayName(): string {
    return this.globalName ?? this.username;
  }

  get tag(): string {
    return Number(this.discriminator) ? `${this.username}#${this.discriminator}` : this.username;
  }

  avatarURL({ extension = "webp", size }: { extension?: string; size?: number } = {}): string | null {
    return this.avatar && `${CDN}/avatars/${this.id}/${this.avatar}.${extension}${size ? `?size=${size}` : ""}`;
  }

  displayAvatarURL(options?: { extension?: string; size?: number }): string {
    return this.avatarURL(options) ?? `${CDN}/embed/avatars/${(BigInt(this.id) >> 22n) % 6n}.png`;
  }

  async createDM(): Promise<Channel> {
    const body = { recipient_id: this.id };
    return new Channel(await callDiscord<ChannelJson>({ method: "POST", path: "/users/@me/channels", body }));
  }

  send(message: string | MessageOptions): Promise<Message> {
    return tracked(async () => (await this.createDM()).send(message));
  }

  toString(): string {
    return `<@${this.id}>`;
  }
}

export class GuildMember {
  readonly id: string;
  readonly user: User;
  readonly nickname: string | null;
  readonly joinedAt: Date | null;
  readonly permissions: PermissionsBitField;
  /** An interaction names a member's roles by id alone. */
  readonly roles: { cache: Collection<string, { id: string }> };

  /** @internal */
  constructor(raw: APIInteractionDataResolvedGuildMember, user: User) {
    this.id = user.id;
    this.user = user;
    this.nickname = raw.nick ?? null;
    this.joinedAt = raw.joined_at ? new Date(raw.joined_at) : null;
    this.permissions = new PermissionsBitField(raw.permissions);
    this.roles = { cache: new Collection(raw.roles?.map((id) => [id, { id }])) };
  }

  get displayName(): string {
    return this.nickname ?? this.user.displayName;
  }

  displayAvatarURL(options?: { extension?: string; size?: number }): string {
    return this.user.displayAvatarURL(options);
  }

  send(message: string | MessageOptions): Promise<Message> {
    return this.user.send(message);
  }

  toString(): string {
    return this.user.toString();
  }
}

export class Role {
  readonly id: string;
  readonly name: string;
  readonly color: number;
  readonly position: number;
  readonly permissions: PermissionsBitField;

  /** @internal */
  constructor(raw: APIRole) {
    this.id = raw.id;
    this.name = raw.name;
    this.color = raw.color;
    this.position = raw.position;
    this.permissions = new PermissionsBitField(raw.permissions);
  }

  toString(): string {
    return `<@&${this.id}>`;
  }
}
