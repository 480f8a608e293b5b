import { limits } from "../../../core/limits/index.ts";
import { PermissionsBitField } from "../structures/permissions.ts";
import { Checker, lengthOf } from "../wire/checker.ts";
import { CommandKind } from "../wire/protocol.ts";
import { type CommandInfo, SlashCommand, type SlashCommandInfo } from "./command.ts";
import { type CommandOption, choiceJson, OPTION_TYPES, optionTypeOf } from "./option-types.ts";

const most = limits.discord;
const NAME = /^[-_'\p{L}\p{N}\p{sc=Deva}\p{sc=Thai}]+$/u;

/** A folder of subcommands, described by its `_meta.ts`. */
export interface CommandFolder {
  commandInfo: SlashCommandInfo;
  children: ChatCommand[];
}

export type ChatCommand = SlashCommand | CommandFolder;

/** A command or an option as Discord registers it. */
export interface CommandJson {
  type: number;
  name: string;
  description?: string;
  options?: CommandJson[];
  choices?: object[];
  [field: string]: unknown;
}

export function chatCommandJson(command: ChatCommand): CommandJson {
  const check = new Checker(`Command /${command.commandInfo.name}`);
  const json = { ...nodeJson(check, command), ...accessJson(command.commandInfo), type: CommandKind.chat };
  check.size("the command", totalLength(json), "characters", most.commandTotalLength);
  return json;
}

export function menuCommandJson(type: number, info: CommandInfo): CommandJson {
  new Checker(`Command "${info.name}"`).text("the name", info.name, most.commandNameLength, 1);
  return { type, name: info.name, name_localizations: info.nameLocalizations, ...accessJson(info) };
}

export function checkCommandList(commands: readonly CommandJson[]): void {
  const check = new Checker("The app");
  for (const [kind, type] of Object.entries(CommandKind)) {
    const names = commands.filter((command) => command.type === type).map(({ name }) => name);
    const limit = type === CommandKind.chat ? most.slashCommands : most.menuCommands;
    check.size(`discord/commands/${kind}`, names.length, "commands", limit);
    check.unique("the command name", names);
  }
}

function accessJson({ defaultMemberPermissions: permissions, ...info }: CommandInfo): object {
  return {
    default_member_permissions: permissions == null ? undefined : new PermissionsBitField(permissions).toJSON(),
    dm_permission: info.dmPermission,
    contexts: info.contexts,
    integration_types: info.integrationTypes,
    nsfw: info.nsfw,
  };
}

function nodeJson(check: Checker, command: ChatCommand): CommandJson {
  const isLeaf = command instanceof SlashCommand;
  // Discord wants required options first. The sort is stable, so the order within each half is the author's.
  const declared = (command.commandInfo.options ?? []).toSorted((a, b) => Number(!a.required) - Number(!b.required));
  const options = isLeaf
    ? declared.map((option) => optionJson(check, option))
    : command.children.map((child) => nodeJson(check, child));
  check.size(`"${command.commandInfo.name}"`, options.length, "options", most.options);
  const names = options.map(({ name }) => name);
  check.unique("the name", names);
  const type = isLeaf ? OPTION_TYPES.SUB_COMMAND : OPTION_TYPES.SUB_COMMAND_GROUP;
  return { type, ...namesJson(check, command.commandInfo), options };
}

function optionJson(check: Checker, option: CommandOption): CommandJson {
  const type = optionTypeOf(option);
  const autocomplete = option.autocomplete || option.onAutocomplete !== undefined;
  if (!type) check.refuse(`the option "${option.name}" has the unknown type "${option.type}"`);
  if (autocomplete && option.choices?.length) check.refuse(`"${option.name}" has both choices and autocomplete`);
  check.size(`"${option.name}"`, option.choices?.length ?? 0, "choices", most.options);
  return {
    type,
    ...namesJson(check, option),
    required: option.required,
    autocomplete: autocomplete || undefined,
    choices: option.choices?.map((choice) => choiceJson(check, choice)),
    min_length: option.minLength,
    max_length: option.maxLength,
    min_value: option.minValue,
    max_value: option.maxValue,
    channel_types: option.channelTypes,
  };
}

function namesJson(
  check: Checker,
  named: SlashCommandInfo | CommandOption,
): Omit<CommandJson, "type"> & { name: string } {
  const { name, description } = named;
  check.text(`the name "${name}"`, name, most.commandNameLength, 1);
  if (!NAME.test(name) || name !== name.toLowerCase()) check.refuse(`"${name}" must be in lower case, with no spaces`);
  check.text(`the description of "${name}"`, description, most.optionTextLength, 1);
  return {
    name,
    description,
    name_localizations: named.nameLocalizations,
    description_localizations: named.descriptionLocalizations,
  };
}

function totalLength(json: Partial<CommandJson>): number {
  const own = lengthOf(`${json.name}${json.description ?? ""}${json.value ?? ""}`);
  const inner = [...(json.options ?? []), ...(json.choices ?? [])];
  return inner.reduce<number>((sum, part) => sum + totalLength(part as CommandJson), own);
}
