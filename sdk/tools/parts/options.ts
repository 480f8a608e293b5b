import * as z from "zod";
import type { Option } from "../../../core/view/inputs.ts";
import { Refusal } from "../component.ts";
import type { Image } from "./media.ts";
import { isPrimitive, type Primitive, textOf } from "./values.ts";

export interface Described {
  label: Primitive;
  description?: string | null;
  image?: Image;
  imageUrl?: string | null;
}

export type SelectOption = Primitive | (Described & { value: Primitive });

function isSelectOption(option: unknown): boolean {
  return (
    isPrimitive(option) || (typeof option === "object" && option !== null && "label" in option && "value" in option)
  );
}

export const selectOptionSchema = z.custom<SelectOption>(
  isSelectOption,
  "must be a string, number, boolean or Date, or an object with a label and a value",
);

export const selectionOptions = {
  minSelections: z.int().min(0).optional(),
  maxSelections: z.int().min(0).optional(),
};

export function labelOf(option: Primitive | Described): Primitive {
  return isPrimitive(option) ? option : option.label;
}

/** Only `key` goes to the browser and back, so nothing but what was offered can be an answer. */
export function toOption(option: Primitive | Described, key: number): Option {
  const drawn = { value: String(key), label: textOf(labelOf(option)) };
  if (isPrimitive(option)) return drawn;
  const imageUrl = option.image?.url ?? option.imageUrl ?? undefined;
  return { ...drawn, description: option.description ?? undefined, imageUrl };
}

/** The keys of the options that have the same value, of the same type, as one of `wanted`. */
export function keysOf(wanted: readonly SelectOption[], options: readonly SelectOption[]): string[] {
  const identities = new Set(wanted.map(identityOf));
  return options.flatMap((option, key) => (identities.delete(identityOf(option)) ? [String(key)] : []));
}

function identityOf(option: SelectOption): string {
  const value = isPrimitive(option) ? option : option.value;
  return `${typeof value}:${textOf(value)}`;
}

export const NOT_OFFERED = "Choose from what is offered.";

/** The items that these keys name, each once, in the order in which they were offered. */
export function pick<Item>(keys: readonly string[], offered: readonly Item[]): Item[] {
  const isOffered = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key) && Number(key) < offered.length;
  if (!keys.every(isOffered)) throw new Refusal(NOT_OFFERED);
  const chosen = new Set(keys.map(Number));
  return offered.filter((_, key) => chosen.has(key));
}

export function only<Item>(items: readonly Item[]): Item {
  if (items.length !== 1) throw new Refusal("Give exactly one answer.");
  return items[0] as Item;
}

export function withinCount<Item>(items: Item[], bounds: { minSelections?: number; maxSelections?: number }): Item[] {
  const { minSelections = 0, maxSelections = Infinity } = bounds;
  if (items.length < minSelections) throw new Refusal(`Choose at least ${minSelections}.`);
  if (items.length > maxSelections) throw new Refusal(`Choose at most ${maxSelections}.`);
  return items;
}
