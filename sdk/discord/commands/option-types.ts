import { limits } from "../../../core/limits/index.ts";
import type { SlashasaurusClient } from "../client.ts";
import type { AutocompleteInteraction } from "../interactions/autocomplete.ts";
import type { ChatInputCommandInteraction } from "../interactions/command.ts";
import type { Channel } from "../structures/channel.ts";
import type { Attachment } from "../structures/message.ts";
import type { GuildMember, Role, User } from "../structures/people.ts";
import type { Checker } from "../wire/checker.ts";

export const OPTION_TYPES = {
  SUB_COMMAND: 1,
  SUB_COMMAND_GROUP: 2,
  STRING: 3,
  INTEGER: 4,
  BOOLEAN: 5,
  USER: 6,
  CHANNEL: 7,
  ROLE: 8,
  MENTIONABLE: 9,
  NUMBER: 10,
  ATTACHMENT: 11,
} as const;

interface Values {
  STRING: string;
  INTEGER: number;
  BOOLEAN: boolean;
  USER: GuildMember | User;
  CHANNEL: Channel;
  ROLE: Role;
  MENTIONABLE: GuildMember | User | Role;
  NUMBER: number;
  ATTACHMENT: Attachment;
}

export type Localizations = Partial<Record<string, string | null>>;

export interface Choice {
  name: string;
  nameLocalizations?: Localizations;
  value: string | number;
}

type Verdict = boolean | string | undefined;

interface OptionOf<Name extends keyof Values> {
  type: Name | (typeof OPTION_TYPES)[Name];
  name: string;
  description: string;
  nameLocalizations?: Localizations;
  descriptionLocalizations?: Localizations;
  required?: boolean;
  choices?: readonly Choice[];
  minLength?: number;
  maxLength?: number;
  minValue?: number;
  maxValue?: number;
  channelTypes?: readonly number[];
  autocomplete?: boolean;
  onAutocomplete?(interaction: AutocompleteInteraction, value: Values[Name], client: SlashasaurusClient): unknown;
  /** Refuses a value by returning a message or `false`, or by throwing a `ValidationError`. */
  validator?(interaction: ChatInputCommandInteraction, value: Values[Name]): Verdict | Promise<Verdict>;
  /** What it returns is what `run` gets. */
  transformer?(value: Values[Name]): unknown;
}

export type CommandOption = { [Name in keyof Values]: OptionOf<Name> }[keyof Values];

type ValueOfType<Type> = {
  [Name in keyof Values]: Type extends Name | (typeof OPTION_TYPES)[Name] ? Values[Name] : never;
}[keyof Values];

type ValueOf<Option extends CommandOption> = Option extends { transformer(value: never): infer Made }
  ? Awaited<Made>
  : Option extends { choices: readonly { value: infer Value }[] }
    ? Value
    : ValueOfType<Option["type"]>;

/** The values that `run` gets, typed from the options' declaration. One that was left out is `null`. */
export type OptionValues<Options extends readonly CommandOption[]> = {
  [Option in Options[number] as Option["name"]]: ValueOf<Option> | (Option extends { required: true } ? never : null);
};

export function optionTypeOf({ type }: CommandOption): number {
  return typeof type === "number" ? type : OPTION_TYPES[type];
}

export function choiceJson(check: Checker, { name, nameLocalizations, value }: Choice): object {
  check.text("a choice's name", name, limits.discord.optionTextLength, 1);
  check.text("a choice's value", String(value), limits.discord.optionTextLength);
  return { name, name_localizations: nameLocalizations, value };
}
