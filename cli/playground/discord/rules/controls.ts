import * as z from "zod";
import { ButtonStyle, Part } from "../protocol.ts";
import { firstRepeat, link, snowflake, text } from "./basics.ts";

export const partId = z.int().min(0).nullish();
export const customId = text(1, 100);

const STANDARD_EMOJI = /\p{Extended_Pictographic}|\p{Regional_Indicator}|\u20e3/u;

const emoji = z
  .object({ id: snowflake.nullish(), name: text(1, 32), animated: z.boolean().optional() })
  .refine(({ id, name }) => Boolean(id) || STANDARD_EMOJI.test(name), "Invalid emoji.");

export const button = z
  .object({
    type: z.literal(Part.button),
    id: partId,
    style: z.literal(Object.values(ButtonStyle)),
    label: text(0, 80).nullish(),
    emoji: emoji.nullish(),
    custom_id: customId.nullish(),
    url: link(512, ["http", "https", "discord"]).nullish(),
    sku_id: snowflake.nullish(),
    disabled: z.boolean().nullish(),
  })
  .superRefine((value, context) => {
    const targets = { [ButtonStyle.link]: "url", [ButtonStyle.premium]: "sku_id" } as Record<number, string>;
    const wanted = targets[value.style] ?? "custom_id";
    const given = (["custom_id", "url", "sku_id"] as const).filter((key) => value[key]);
    if (given.join() !== wanted) context.addIssue(`A button of style ${value.style} takes ${wanted}, and only that.`);
    if (wanted !== "sku_id" && !value.label && !value.emoji) context.addIssue("A label or an emoji is required.");
  });

const option = z.object({
  label: text(1, 100),
  value: text(1, 100),
  description: text(0, 100).nullish(),
  emoji: emoji.nullish(),
  default: z.boolean().nullish(),
});
export type Option = z.output<typeof option>;

export function options(min: number, max: number): z.ZodType<Option[]> {
  const hasNoRepeat = (list: Option[]): boolean => firstRepeat(list.map(({ value }) => value)) === undefined;
  return z.array(option).min(min).max(max).refine(hasNoRepeat, "The specified option value is already used.");
}

const selectFields = {
  id: partId,
  custom_id: customId,
  placeholder: text(0, 150).nullish(),
  min_values: z.int().min(0).max(25).default(1),
  max_values: z.int().min(1).max(25).default(1),
  disabled: z.boolean().nullish(),
  required: z.boolean().nullish(),
};

function checkCounts(
  range: { min_values: number; max_values: number },
  preset: number,
  context: z.RefinementCtx,
): void {
  if (range.min_values > range.max_values) context.addIssue("min_values must not be greater than max_values.");
  if (preset > range.max_values) context.addIssue("More values are selected by default than max_values allows.");
}

export const stringSelect = z
  .object({ type: z.literal(Part.stringSelect), ...selectFields, options: options(1, 25) })
  .superRefine((value, context) => {
    checkCounts(value, value.options.filter((choice) => choice.default).length, context);
    if (value.max_values > value.options.length) context.addIssue("There are fewer options than max_values.");
  });

export const entitySelect = z
  .object({
    type: z.literal([Part.userSelect, Part.roleSelect, Part.mentionableSelect, Part.channelSelect]),
    ...selectFields,
    channel_types: z.array(z.int()).nullish(),
    default_values: z.array(z.object({ id: snowflake, type: z.enum(["user", "role", "channel"]) })).nullish(),
  })
  .superRefine((value, context) => checkCounts(value, value.default_values?.length ?? 0, context));

export type Button = z.output<typeof button>;
export type Select = z.output<typeof stringSelect | typeof entitySelect>;
export type Control = Button | Select;
