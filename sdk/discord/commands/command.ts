import type { SlashasaurusClient } from "../client.ts";
import type { AutocompleteInteraction } from "../interactions/autocomplete.ts";
import type {
  ChatInputCommandInteraction,
  MessageContextMenuCommandInteraction,
  UserContextMenuCommandInteraction,
} from "../interactions/command.ts";
import type { PermissionResolvable } from "../structures/permissions.ts";
import type { CommandOption, Localizations, OptionValues } from "./option-types.ts";

export interface CommandInfo {
  name: string;
  nameLocalizations?: Localizations;
  defaultMemberPermissions?: PermissionResolvable | null;
  dmPermission?: boolean;
  contexts?: readonly number[];
  integrationTypes?: readonly number[];
  nsfw?: boolean;
  /** If the handler is slow, Quire's deferral is private, and so is the reply that fills it. */
  ephemeral?: boolean;
  /** The handler shows a modal, so Quire must not defer ahead of it. */
  opensModal?: boolean;
}

export interface SlashCommandInfo<Options = readonly CommandOption[]> extends CommandInfo {
  description: string;
  descriptionLocalizations?: Localizations;
  options?: Options;
}

export interface SlashCommandHandlers<Options extends readonly CommandOption[]> {
  run(interaction: ChatInputCommandInteraction, client: SlashasaurusClient, options: OptionValues<Options>): unknown;
  autocomplete?(
    interaction: AutocompleteInteraction,
    focusedName: Options[number]["name"],
    focusedValue: string | number,
    client: SlashasaurusClient,
    options: Partial<OptionValues<Options>>,
  ): unknown;
}

export class SlashCommand<const Options extends readonly CommandOption[] = readonly CommandOption[]> {
  readonly commandInfo: SlashCommandInfo;
  readonly handlers: SlashCommandHandlers<readonly CommandOption[]>;

  constructor(info: SlashCommandInfo<Options>, handlers: SlashCommandHandlers<Options>) {
    this.commandInfo = info;
    this.handlers = handlers as SlashCommandHandlers<readonly CommandOption[]>;
  }
}

class ContextMenuCommand<Given> {
  readonly commandInfo: CommandInfo;
  readonly run: (interaction: Given, client: SlashasaurusClient) => unknown;

  constructor(info: CommandInfo, run: (interaction: Given, client: SlashasaurusClient) => unknown) {
    this.commandInfo = info;
    this.run = run;
  }
}

/** An entry in the Apps menu of a user. */
export class UserCommand extends ContextMenuCommand<UserContextMenuCommandInteraction> {}

/** An entry in the Apps menu of a message. */
export class MessageCommand extends ContextMenuCommand<MessageContextMenuCommandInteraction> {}

/** Thrown by a validator to refuse a value. The user sees its message. */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
}
