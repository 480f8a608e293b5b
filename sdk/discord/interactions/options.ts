import type { APIInteractionDataResolved } from "discord-api-types/v10";
import { OPTION_TYPES } from "../commands/option-types.ts";
import type { Channel } from "../structures/channel.ts";
import type { Attachment } from "../structures/message.ts";
import type { GuildMember, Role, User } from "../structures/people.ts";
import { Resolved } from "../structures/resolved.ts";

export interface GivenOption {
  name: string;
  type: number;
  value?: string | number | boolean;
  focused?: boolean;
  options?: GivenOption[];
}

interface Getter<Value> {
  (name: string, required: true): Value;
  (name: string, required?: boolean): Value | null;
}

/** The options that a command was given, below its subcommand if it has one. */
export class CommandInteractionOptionResolver {
  readonly data: readonly GivenOption[];
  readonly #given: readonly GivenOption[];
  readonly #resolved: Resolved;
  readonly #group: string | null;
  readonly #subcommand: string | null;

  /** @internal */
  constructor(data: object) {
    const { options = [], resolved } = data as { options?: GivenOption[]; resolved?: APIInteractionDataResolved };
    const group = options.find(({ type }) => type === OPTION_TYPES.SUB_COMMAND_GROUP);
    const subcommand = (group?.options ?? options).find(({ type }) => type === OPTION_TYPES.SUB_COMMAND);
    this.data = options;
    this.#given = subcommand ? (subcommand.options ?? []) : options;
    this.#resolved = new Resolved(resolved);
    this.#group = group?.name ?? null;
    this.#subcommand = subcommand?.name ?? null;
  }

  readonly get = this.#getter((option) => option);
  readonly getString = this.#getter(({ value }) => String(value));
  readonly getInteger = this.#getter(({ value }) => Number(value));
  readonly getNumber = this.getInteger;
  readonly getBoolean = this.#getter(({ value }) => value === true);
  readonly getUser: Getter<User> = this.#byId((id) => this.#resolved.users.get(id));
  readonly getMember: Getter<GuildMember> = this.#byId((id) => this.#resolved.members.get(id));
  readonly getRole: Getter<Role> = this.#byId((id) => this.#resolved.roles.get(id));
  readonly getChannel: Getter<Channel> = this.#byId((id) => this.#resolved.channels.get(id));
  readonly getAttachment: Getter<Attachment> = this.#byId((id) => this.#resolved.attachments.get(id));
  readonly getMentionable: Getter<GuildMember | User | Role> = this.#byId((id) => this.#resolved.mentionable(id));

  getSubcommand(required?: true): string;
  getSubcommand(required: boolean): string | null;
  getSubcommand(required = true): string | null {
    if (required && this.#subcommand === null) throw new Error("The command was given no subcommand.");
    return this.#subcommand;
  }

  getSubcommandGroup(required = false): string | null {
    if (required && this.#group === null) throw new Error("The command was given no subcommand group.");
    return this.#group;
  }

  getFocused(full: true): GivenOption & { value: string };
  getFocused(full?: false): string;
  getFocused(full = false): GivenOption | string {
    const focused = this.#given.find((option) => option.focused);
    if (!focused) throw new Error("No option is focused.");
    const value = String(focused.value ?? "");
    return full ? { ...focused, value } : value;
  }

  #byId<Value>(find: (id: string) => Value | undefined): Getter<Value> {
    return this.#getter(({ value }) => find(String(value)));
  }

  #getter<Value>(read: (option: GivenOption) => Value | undefined): Getter<Value> {
    const get = (name: string, required = false): Value | null => {
      const option = this.#given.find((given) => given.name === name);
      const value = (option && read(option)) ?? null;
      if (required && value === null) throw new Error(`The required option "${name}" was not given.`);
      return value;
    };
    return get as Getter<Value>;
  }
}
