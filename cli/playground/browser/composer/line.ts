import { CommandType } from "../../discord/protocol.ts";
import type { CommandOption } from "../../discord/rules/command.ts";
import type { OfferedCommand } from "../../screen/wire.ts";

interface Argument {
  option: CommandOption;
  /** As typed, with the spaces that follow it. */
  text: string;
}

/** A typed command: `/poll create question:Lunch? minutes:5`. */
export interface Line {
  command: OfferedCommand;
  /** In the order typed. The last is the one that is being typed. */
  given: Argument[];
  /** The options that are not given yet. */
  left: CommandOption[];
}

export function slashCommands(commands: readonly OfferedCommand[]): OfferedCommand[] {
  return commands.filter(({ type }) => type === CommandType.slash);
}

export function parseLine(text: string, commands: readonly OfferedCommand[]): Line | null {
  const command = slashCommands(commands).find(({ name }) => `${text} `.startsWith(`/${name} `));
  if (!command) return null;

  const left = [...command.options];
  const given: Argument[] = [];
  let loose = "";
  for (const word of text.slice(`/${command.name} `.length).split(/(?<=\s)/)) {
    const index = left.findIndex(({ name }) => word.startsWith(`${name}:`));
    const [option] = index < 0 ? [] : left.splice(index, 1);
    const current = given.at(-1);
    if (option) given.push({ option, text: word.slice(`${option.name}:`.length) });
    else if (current) current.text += word;
    else loose += word;
  }

  // Text before any option's name belongs to the first option that has no other value.
  const first = loose.trim() ? left.shift() : undefined;
  return { command, given: first ? [{ option: first, text: loose }, ...given] : given, left };
}

/** The text with the next required option started, or just a space. */
export function withNextOption(text: string, left: readonly CommandOption[]): string {
  const next = left.find(({ required }) => required);
  return next ? `${text} ${next.name}:` : `${text} `;
}
