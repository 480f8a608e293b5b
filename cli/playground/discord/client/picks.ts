import { NotPossible } from "../errors.ts";
import type { Message } from "../model.ts";
import { Part } from "../protocol.ts";
import { controlsOf, nameOf } from "../reading.ts";
import { firstRepeat } from "../rules/basics.ts";
import type { Button, Control, Option, Select } from "../rules/controls.ts";
import { type EntityKind, type Resolver, textOfValue, type Value } from "./resolver.ts";

const ENTITY_KINDS: Record<number, EntityKind> = {
  [Part.userSelect]: "user",
  [Part.roleSelect]: "role",
  [Part.mentionableSelect]: "mentionable",
  [Part.channelSelect]: "channel",
};

function usable<T extends Control>(all: readonly T[], kind: string, key: string | RegExp | undefined): T {
  const isNamed = (control: T): boolean =>
    key instanceof RegExp ? nameOf(control).search(key) >= 0 : [control.custom_id, nameOf(control)].includes(key);
  const control = key === undefined ? all[0] : all.find(isNamed);
  if (!control) {
    const names = all.map((other) => `"${nameOf(other) || other.custom_id}"`).join(", ") || "none";
    throw new NotPossible(`The message has no ${kind}${key ? ` "${key}"` : ""}. It has: ${names}.`);
  }
  if (control.disabled) throw new NotPossible(`The ${kind} "${nameOf(control)}" is disabled.`);
  if (!control.custom_id) throw new NotPossible(`"${nameOf(control)}" is a link: it sends nothing to the app.`);
  return control;
}

export function findButton(message: Message, key: string | RegExp): Button {
  const buttons = controlsOf(message).filter((control) => control.type === Part.button);
  return usable(buttons, "button", key);
}

export function findSelect(message: Message, key: string | RegExp | undefined): Select {
  const selects = controlsOf(message).filter((control) => control.type !== Part.button);
  return usable(selects, "select", key);
}

export function checkCount(name: string, picked: readonly unknown[], min: number, max: number): void {
  if (firstRepeat(picked) !== undefined) throw new NotPossible(`"${name}" cannot take the same value twice.`);
  if (picked.length >= min && picked.length <= max) return;
  throw new NotPossible(`"${name}" takes ${min === max ? min : `${min} to ${max}`}, not ${picked.length}.`);
}

/** The value of the option with this value or label. */
export function optionValue(options: readonly Option[], wanted: Value): string {
  const key = textOfValue(wanted);
  const option = options.find(({ value }) => value === key) ?? options.find(({ label }) => label === key);
  if (option) return option.value;
  throw new NotPossible(`There is no option "${key}". There are: ${options.map(({ label }) => label).join(", ")}.`);
}

export function selectValues(select: Select, picks: readonly Value[], resolver: Resolver): string[] {
  if (select.type === Part.stringSelect) return picks.map((pick) => optionValue(select.options, pick));
  return picks.map((pick) => resolver.entity(ENTITY_KINDS[select.type] ?? "user", pick, select.channel_types));
}
