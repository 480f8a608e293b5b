import { NotPossible } from "../errors.ts";
import { OptionType } from "../protocol.ts";
import { lengthOf } from "../rules/basics.ts";
import { type CommandOption, fitsType } from "../rules/command.ts";
import { isNumeric, type Runnable } from "./commands.ts";
import { type EntityKind, type Resolver, textOfValue, type Value } from "./resolver.ts";

export type OptionValues = Record<string, Value | undefined>;

const ENTITY_KINDS: Record<number, EntityKind> = {
  [OptionType.user]: "user",
  [OptionType.role]: "role",
  [OptionType.mentionable]: "mentionable",
  [OptionType.channel]: "channel",
};

export function optionNamed({ name: command, options }: Runnable, name: string): CommandOption {
  const option = options.find((candidate) => candidate.name === name);
  if (option) return option;
  const known = options.map((candidate) => candidate.name).join(", ") || "none";
  throw new NotPossible(`/${command} has no option "${name}". Its options: ${known}.`);
}

/** The given options as Discord sends them, checked as its client checks them. */
export function optionsData(runnable: Runnable, values: OptionValues, resolver: Resolver): { name: string }[] {
  return Object.entries(values).flatMap(([name, value]) => {
    const option = optionNamed(runnable, name);
    return value === undefined ? [] : { type: option.type, name, value: wireValue(option, value, resolver) };
  });
}

export function checkRequired({ name: command, options }: Runnable, given: readonly { name: string }[]): void {
  const missing = options.find((option) => option.required && !given.some(({ name }) => name === option.name));
  if (missing) throw new NotPossible(`/${command} needs its option "${missing.name}".`);
}

function wireValue(option: CommandOption, value: Value, resolver: Resolver): string | number | boolean {
  const kind = ENTITY_KINDS[option.type];
  if (kind) return resolver.entity(kind, value, option.channel_types);
  if (option.type === OptionType.attachment) return resolver.attachment(value);

  const text = textOfValue(value);
  const refuse = (wanted: string): never => {
    throw new NotPossible(`"${option.name}" must be ${wanted}, not "${text}".`);
  };
  if (option.choices?.length) {
    const choice =
      option.choices.find((choice) => String(choice.value) === text) ??
      option.choices.find(({ name }) => name === text);
    return choice?.value ?? refuse(`one of ${option.choices.map(({ name }) => name).join(", ")}`);
  }
  if (option.type === OptionType.boolean)
    return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : refuse("true or false");

  if (isNumeric(option)) {
    const number = text.trim() ? Number(text) : Number.NaN;
    if (!fitsType(option.type, number)) refuse(option.type === OptionType.integer ? "a whole number" : "a number");
    if (number < (option.min_value ?? -Infinity)) refuse(`at least ${option.min_value}`);
    if (number > (option.max_value ?? Infinity)) refuse(`at most ${option.max_value}`);
    return number;
  }
  const [min, max] = [option.min_length ?? 1, option.max_length ?? 6000];
  return lengthOf(text) < min || lengthOf(text) > max ? refuse(`${min} to ${max} characters long`) : text;
}
