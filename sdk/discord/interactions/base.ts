import type { APIInteraction, APIUser } from "discord-api-types/v10";
import { currentClient, type SlashasaurusClient } from "../client.ts";
import { Channel } from "../structures/channel.ts";
import { Guild } from "../structures/guild.ts";
import { GuildMember, User } from "../structures/people.ts";
import { PermissionsBitField } from "../structures/permissions.ts";
import { CommandKind, Incoming, Part } from "../wire/protocol.ts";
import type { Responder } from "../wire/responder.ts";
import type { AutocompleteInteraction } from "./autocomplete.ts";
import type {
  ChatInputCommandInteraction,
  CommandInteraction,
  ContextMenuCommandInteraction,
  MessageContextMenuCommandInteraction,
  UserContextMenuCommandInteraction,
} from "./command.ts";
import type { ButtonInteraction, MessageComponentInteraction, SelectMenuInteraction } from "./component.ts";
import type { ModalSubmitInteraction } from "./modal.ts";
import type { RepliableInteraction } from "./repliable.ts";

const DISCORD_EPOCH = 1_420_070_400_000;

/** The key of an interaction's responder, which is Quire's own business. */
export const RESPONDER = Symbol("responder");

/** Discord sends `member` in a server and `user` elsewhere. */
export function userOf(raw: APIInteraction): APIUser {
  return (raw.member?.user ?? raw.user) as APIUser;
}

export class BaseInteraction<Raw extends APIInteraction = APIInteraction> {
  /** @internal */
  readonly [RESPONDER]: Responder;
  /** The interaction as Discord sent it. */
  readonly raw: Raw;
  readonly id: string;
  readonly type: number;
  readonly token: string;
  readonly applicationId: string;
  readonly user: User;
  readonly guildId: string | null;
  readonly channelId: string;
  readonly locale: string;
  readonly guildLocale: string | null;

  /** @internal */
  constructor(responder: Responder) {
    const { raw } = responder;
    this[RESPONDER] = responder;
    this.raw = raw as Raw;
    this.id = raw.id;
    this.type = raw.type;
    this.token = raw.token;
    this.applicationId = raw.application_id;
    this.user = new User(userOf(raw));
    this.guildId = raw.guild_id ?? null;
    this.channelId = raw.channel?.id ?? raw.channel_id ?? "";
    this.locale = "locale" in raw ? raw.locale : "en-US";
    this.guildLocale = raw.guild_locale ?? null;
  }

  get client(): SlashasaurusClient {
    return currentClient();
  }

  get member(): GuildMember | null {
    return this.raw.member ? new GuildMember(this.raw.member, this.user) : null;
  }

  get guild(): Guild | null {
    return this.guildId ? new Guild({ id: this.guildId }) : null;
  }

  get channel(): Channel {
    return new Channel({ guild_id: this.raw.guild_id, ...this.raw.channel, id: this.channelId });
  }

  get memberPermissions(): PermissionsBitField | null {
    return this.member?.permissions ?? null;
  }

  get appPermissions(): PermissionsBitField {
    return new PermissionsBitField(this.raw.app_permissions);
  }

  get createdTimestamp(): number {
    return Number(BigInt(this.id) >> 22n) + DISCORD_EPOCH;
  }

  get createdAt(): Date {
    return new Date(this.createdTimestamp);
  }

  inGuild(): this is this & { guildId: string; guild: Guild; member: GuildMember } {
    return this.guildId !== null && this.raw.member !== undefined;
  }

  inCachedGuild(): this is this & { guildId: string; guild: Guild; member: GuildMember } {
    return this.inGuild();
  }

  isRepliable(): this is RepliableInteraction {
    return this.type !== Incoming.autocomplete;
  }

  isCommand(): this is CommandInteraction {
    return this.type === Incoming.command;
  }

  isChatInputCommand(): this is ChatInputCommandInteraction {
    return this.#is(Incoming.command, CommandKind.chat);
  }

  isContextMenuCommand(): this is ContextMenuCommandInteraction {
    return this.#is(Incoming.command, CommandKind.user) || this.#is(Incoming.command, CommandKind.message);
  }

  isUserContextMenuCommand(): this is UserContextMenuCommandInteraction {
    return this.#is(Incoming.command, CommandKind.user);
  }

  isMessageContextMenuCommand(): this is MessageContextMenuCommandInteraction {
    return this.#is(Incoming.command, CommandKind.message);
  }

  isAutocomplete(): this is AutocompleteInteraction {
    return this.type === Incoming.autocomplete;
  }

  isModalSubmit(): this is ModalSubmitInteraction {
    return this.type === Incoming.modalSubmit;
  }

  isMessageComponent(): this is MessageComponentInteraction {
    return this.type === Incoming.component;
  }

  isButton(): this is ButtonInteraction {
    return this.#is(Incoming.component, Part.button);
  }

  isAnySelectMenu(): this is SelectMenuInteraction {
    return this.type === Incoming.component && !this.#is(Incoming.component, Part.button);
  }

  isStringSelectMenu(): this is SelectMenuInteraction {
    return this.#is(Incoming.component, Part.stringSelect);
  }

  isUserSelectMenu(): this is SelectMenuInteraction {
    return this.#is(Incoming.component, Part.userSelect);
  }

  isRoleSelectMenu(): this is SelectMenuInteraction {
    return this.#is(Incoming.component, Part.roleSelect);
  }

  isMentionableSelectMenu(): this is SelectMenuInteraction {
    return this.#is(Incoming.component, Part.mentionableSelect);
  }

  isChannelSelectMenu(): this is SelectMenuInteraction {
    return this.#is(Incoming.component, Part.channelSelect);
  }

  #is(type: number, kind: number): boolean {
    return this.type === type && kindOf(this.raw) === kind;
  }
}

/** The type of an interaction's command or component. */
export function kindOf(raw: APIInteraction): number {
  const data: { type?: number; component_type?: number; custom_id?: string } = raw.data ?? {};
  return data.component_type ?? data.type ?? CommandKind.chat;
}
