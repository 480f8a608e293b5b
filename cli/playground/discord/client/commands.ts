import { permissionsOf } from "../directory.ts";
import { NotPossible } from "../errors.ts";
import type { Channel, Command, Person } from "../model.ts";
import { CommandType, OptionType, Permission } from "../protocol.ts";
import { type CommandOption, isBranch } from "../rules/command.ts";
import type { World } from "../world.ts";

/** Something that can be run: a menu entry, a command, or one of a command's subcommands. */
export interface Runnable {
  /** `poll create` */
  name: string;
  description: string;
  command: Command;
  /** The group and subcommand that lead to it. */
  branches: CommandOption[];
  options: CommandOption[];
}

function isOffered(world: World, command: Command, person: Person, channel: Channel): boolean {
  const server = world.directory.serverOf(channel);
  if (command.guild_id && command.guild_id !== server?.id) return false;
  if (command.contexts && !command.contexts.includes(server ? 0 : 1)) return false;
  if (!server) return command.dm_permission !== false;
  if (command.default_member_permissions === null) return true;
  const needed = BigInt(command.default_member_permissions) || Permission.administrator;
  return (permissionsOf(server, person.id) & needed) === needed;
}

function runnablesOf(command: Command, branches: CommandOption[] = []): Runnable[] {
  const { description, options } = branches.at(-1) ?? command;
  if (options?.some(isBranch)) return options.flatMap((branch) => runnablesOf(command, [...branches, branch]));
  const name = [command, ...branches].map((part) => part.name).join(" ");
  return [{ name, description, command, branches, options: options ?? [] }];
}

/** What Discord's client would offer this person in this channel. */
export async function runnablesFor(world: World, person: Person, channel: Channel): Promise<Runnable[]> {
  await world.commandsReady();
  const offered = world.commands.filter((command) => isOffered(world, command, person, channel));
  return offered.flatMap((command) => runnablesOf(command)).sort((a, b) => a.name.localeCompare(b.name));
}

export function pickRunnable(all: readonly Runnable[], type: number, name: string): Runnable {
  const ofType = all.filter(({ command }) => command.type === type);
  const wanted = type === CommandType.slash ? name.replace(/^\//, "") : name;
  const found = ofType.find((runnable) => runnable.name === wanted);
  if (found) return found;
  const offered = ofType.map((runnable) => `"${runnable.name}"`).join(", ") || "none";
  throw new NotPossible(`No command "${wanted}" is offered to this user here. Offered: ${offered}.`);
}

/** The `data` of an interaction, with the options nested below their group and subcommand. */
export function commandData({ command, branches }: Runnable, values: object[] = []): Record<string, unknown> {
  const options = branches.reduceRight((inner, { type, name }): object[] => [{ type, name, options: inner }], values);
  const { id, name, type, guild_id } = command;
  return { id, name, type, ...(guild_id && { guild_id }), ...(options.length > 0 && { options }) };
}

export function isNumeric({ type }: CommandOption): boolean {
  return type === OptionType.integer || type === OptionType.number;
}
