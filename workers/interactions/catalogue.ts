// The commands and pages that this Worker has: the app's, and then Quire's own.
import { limits } from "../../core/limits/index.ts";
import type { Scope } from "../../core/scope.ts";
import { currentScope } from "../../sdk/current-scope.ts";
import { loadApp } from "../../sdk/discord/app.ts";
import { SlashCommand } from "../../sdk/discord/commands/command.ts";
import {
  type ChatCommand,
  type CommandJson,
  chatCommandJson,
  checkCommandList,
  menuCommandJson,
} from "../../sdk/discord/commands/definitions.ts";
import type { AutocompleteInteraction } from "../../sdk/discord/interactions/autocomplete.ts";
import type { ChatInputCommandInteraction } from "../../sdk/discord/interactions/command.ts";
import type { PageClass } from "../../sdk/discord/pages/page.ts";
import { CommandKind } from "../../sdk/discord/wire/protocol.ts";
import { builtInCommands, builtInPages } from "./built-ins.ts";

export async function findPageClass(pageId: string): Promise<PageClass | undefined> {
  return (await loadApp()).pages.get(pageId) ?? builtInPages.get(pageId)?.();
}

export async function requirePageClass(pageId: string): Promise<PageClass> {
  const Kind = await findPageClass(pageId);
  if (Kind) return Kind;
  throw new Error(`There is no page "${pageId}". A page must be the default export of a file in discord/pages/.`);
}

export function named<Command extends { commandInfo: { name: string } }>(
  commands: readonly Command[],
  name: string,
): Command | undefined {
  return commands.find(({ commandInfo }) => commandInfo.name === name);
}

export async function findSlashCommand({
  commandName,
  options,
}: ChatInputCommandInteraction | AutocompleteInteraction): Promise<SlashCommand | undefined> {
  let found: ChatCommand | undefined = named((await loadApp()).chat, commandName);
  for (const load of builtInCommands) found ??= await (await load()).find(currentScope(), commandName);
  for (const name of [options.getSubcommandGroup(), options.getSubcommand(false)]) {
    if (name !== null) found = found && "children" in found ? named(found.children, name) : undefined;
  }
  return found instanceof SlashCommand ? found : undefined;
}

/** Every command as Discord registers it, checked against its limits. `warn` hears of those that had to give way. */
export async function listCommands(
  scope: Scope,
  warn: (text: string) => void = () => undefined,
): Promise<CommandJson[]> {
  const app = await loadApp();
  const chat = [...app.chat];
  for (const load of builtInCommands) {
    for (const command of await (await load()).list(scope)) {
      const { name, description } = command.commandInfo;
      const leaveOut = (cause: string): void => warn(`/${name} ("${description}") is not registered: ${cause}.`);
      if (named(chat, name)) leaveOut("another command has that name");
      else if (chat.length >= limits.discord.slashCommands) leaveOut(`Discord allows ${limits.discord.slashCommands}`);
      else chat.push(command);
    }
  }
  const commands = [
    ...chat.map(chatCommandJson),
    ...app.user.map(({ commandInfo }) => menuCommandJson(CommandKind.user, commandInfo)),
    ...app.message.map(({ commandInfo }) => menuCommandJson(CommandKind.message, commandInfo)),
  ];
  checkCommandList(commands);
  return commands;
}
