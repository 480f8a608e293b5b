import type { AutocompleteInteraction } from "../interactions/autocomplete.ts";
import type { ChatInputCommandInteraction } from "../interactions/command.ts";
import type { CommandInteractionOptionResolver } from "../interactions/options.ts";
import { ValidationError } from "./command.ts";
import { type CommandOption, OPTION_TYPES, optionTypeOf } from "./option-types.ts";

const GETTERS: Record<number, keyof CommandInteractionOptionResolver & `get${string}`> = {
  [OPTION_TYPES.STRING]: "getString",
  [OPTION_TYPES.INTEGER]: "getInteger",
  [OPTION_TYPES.NUMBER]: "getNumber",
  [OPTION_TYPES.BOOLEAN]: "getBoolean",
  [OPTION_TYPES.USER]: "getMentionable",
  [OPTION_TYPES.MENTIONABLE]: "getMentionable",
  [OPTION_TYPES.CHANNEL]: "getChannel",
  [OPTION_TYPES.ROLE]: "getRole",
  [OPTION_TYPES.ATTACHMENT]: "getAttachment",
};

type Given = ChatInputCommandInteraction | AutocompleteInteraction;

/** An option's value before validation. It is typed `never` so that it fits whichever option's functions get it. */
export function givenValue({ options }: Given, option: CommandOption): never {
  const get = options[GETTERS[optionTypeOf(option)] ?? "getString"] as (name: string) => unknown;
  return get(option.name) as never;
}

export interface ReadOptions {
  /** By name. An option that was left out or refused is `null`. */
  values: Record<string, never>;
  refusals: string[];
}

/** Validates and transforms each option that was given, apart from those that `isRaw` picks. */
export async function readOptions(
  interaction: Given,
  options: readonly CommandOption[],
  isRaw: (option: CommandOption) => boolean = () => false,
): Promise<ReadOptions> {
  const refusals: string[] = [];
  const read = async (option: CommandOption): Promise<unknown> => {
    const value = givenValue(interaction, option);
    // Discord may still offer the command as it was before the option became required.
    if (value === null && option.required) refusals.push(`The option "${option.name}" is required.`);
    if (value === null || isRaw(option)) return value;
    try {
      const verdict = await option.validator?.(interaction as ChatInputCommandInteraction, value);
      if (verdict === false) throw new ValidationError(`The value of "${option.name}" is not valid.`);
      if (typeof verdict === "string") throw new ValidationError(verdict);
      return option.transformer ? await option.transformer(value) : value;
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      refusals.push(error.message);
      return null;
    }
  };
  const entries: [string, unknown][] = [];
  for (const option of options) entries.push([option.name, await read(option)]);
  return { values: Object.fromEntries(entries) as ReadOptions["values"], refusals };
}
