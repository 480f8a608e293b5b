import * as z from "zod";
import { CommandType, OptionType } from "../protocol.ts";
import { firstRepeat, lengthOf, text } from "./basics.ts";

const slashName = z
  .string()
  .regex(/^[-_'\p{L}\p{N}\p{sc=Deva}\p{sc=Thai}]{1,32}$/u, "Must be 1 to 32 letters, digits, - or _.")
  .refine((name) => name === name.toLowerCase(), "Must be lower case.");

const localized = (max: number) => z.record(z.string(), text(1, max)).nullish();

export const choices = z
  .array(
    z.object({ name: text(1, 100), name_localizations: localized(100), value: z.union([text(0, 100), z.number()]) }),
  )
  .max(25);
export type Choice = z.output<typeof choices>[number];

const optionFields = z.object({
  type: z.literal(Object.values(OptionType)),
  name: slashName,
  name_localizations: localized(32),
  description: text(1, 100),
  description_localizations: localized(100),
  required: z.boolean().nullish(),
  autocomplete: z.boolean().nullish(),
  choices: choices.nullish(),
  channel_types: z.array(z.int()).nullish(),
  min_value: z.number().nullish(),
  max_value: z.number().nullish(),
  min_length: z.int().min(0).max(6000).nullish(),
  max_length: z.int().min(1).max(6000).nullish(),
});
export type CommandOption = z.output<typeof optionFields> & { options?: CommandOption[] | null };

export function isBranch({ type }: CommandOption): boolean {
  return type === OptionType.subcommand || type === OptionType.group;
}

/** Whether a choice or an autocomplete result is of its option's type. */
export function fitsType(type: number, value: unknown): boolean {
  if (type === OptionType.integer) return Number.isSafeInteger(value);
  if (type === OptionType.number) return Number.isFinite(value);
  return type === OptionType.string && typeof value === "string";
}

function checkOption(option: CommandOption, context: z.RefinementCtx): void {
  const children = option.options ?? [];
  if (option.type === OptionType.group && children.some(({ type }) => type !== OptionType.subcommand))
    context.addIssue("A group holds only subcommands.");
  if (option.type === OptionType.subcommand && children.some(isBranch))
    context.addIssue("Subcommands cannot be nested.");
  if (!isBranch(option) && children.length > 0) context.addIssue("Only groups and subcommands hold options.");
  if (option.autocomplete && option.choices?.length) context.addIssue("Cannot have both choices and autocomplete.");
  if (option.choices?.some(({ value }) => !fitsType(option.type, value)))
    context.addIssue("A choice is not of the option's type.");
}

function checkSiblings(list: CommandOption[], context: z.RefinementCtx): void {
  const repeat = firstRepeat(list.map(({ name }) => name));
  if (repeat) context.addIssue(`Option name ${repeat} is already used in these options.`);
  if (list.some(isBranch) && !list.every(isBranch)) context.addIssue("Subcommands cannot be mixed with other options.");
  if (list.some((option, index) => option.required && index > 0 && !list[index - 1]?.required))
    context.addIssue("Required options must be placed before non-required options.");
}

const optionList: z.ZodType<CommandOption[]> = z.lazy(() =>
  z
    .array(optionFields.extend({ options: optionList.nullish() }).superRefine(checkOption))
    .max(25)
    .superRefine(checkSiblings),
);

function sizeOf(node: Pick<CommandOption, "name" | "description" | "choices" | "options">): number {
  const inChoices = (node.choices ?? []).map(({ name, value }) => `${name}${value}`).join("");
  const own = lengthOf(node.name + node.description + inChoices);
  return (node.options ?? []).reduce((sum, option) => sum + sizeOf(option), own);
}

export const commandDraft = z
  .object({
    type: z.literal(Object.values(CommandType)).default(CommandType.slash),
    name: text(1, 32),
    name_localizations: localized(32),
    description: text(0, 100).default(""),
    description_localizations: localized(100),
    options: optionList.nullish(),
    default_member_permissions: z
      .union([z.string().regex(/^\d+$/), z.int().min(0)])
      .transform(String)
      .nullable()
      .default(null),
    dm_permission: z.boolean().nullish(),
    contexts: z.array(z.literal([0, 1, 2])).nullish(),
    integration_types: z.array(z.literal([0, 1])).nullish(),
    nsfw: z.boolean().nullish(),
  })
  .superRefine((command, context) => {
    if (command.type !== CommandType.slash) {
      if (command.description || command.options?.length) context.addIssue("A menu has no description or options.");
      return;
    }
    if (!slashName.safeParse(command.name).success) context.addIssue(`Command name "${command.name}" is invalid.`);
    if (!command.description) context.addIssue("A slash command needs a description.");
    if (sizeOf(command) > 8000) context.addIssue(`Command exceeds maximum size of 8000: it is ${sizeOf(command)}.`);
  });
export type CommandDraft = z.output<typeof commandDraft>;
