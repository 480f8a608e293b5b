import type { Message } from "./model.ts";
import { Part } from "./protocol.ts";
import type { Control } from "./rules/controls.ts";
import type { Component } from "./rules/layout.ts";
import type { Input, Modal } from "./rules/modal.ts";

/** Every component at any depth, in reading order. */
export function componentsIn(components: readonly Component[]): Component[] {
  return components.flatMap((component) => [
    component,
    ...componentsIn("components" in component ? component.components : []),
    ...("accessory" in component ? [component.accessory] : []),
  ]);
}

/** A message's buttons and selects. */
export function controlsOf(message: Message): Control[] {
  const isControl = (part: Component): part is Control => part.type === Part.button || "custom_id" in part;
  return componentsIn(message.components).filter(isControl);
}

/** What a person would call a control. */
export function nameOf(control: Control): string {
  return (control.type === Part.button ? control.label || control.emoji?.name : control.placeholder) ?? "";
}

export interface Field {
  label: string;
  description?: string | null;
  input: Input;
}

export function fieldOf(part: Modal["components"][number]): Field | null {
  if (part.type === Part.label) return { label: part.label, description: part.description, input: part.component };
  if (part.type === Part.row) return { label: part.components[0].label ?? "", input: part.components[0] };
  return null;
}

/** A modal's inputs, each with its label. */
export function fieldsOf(modal: Modal): Field[] {
  return modal.components.flatMap((part) => fieldOf(part) ?? []);
}

/** The values that an input or a select starts with. */
export function presetOf(input: Input): string[] {
  if ("options" in input) return input.options.filter((option) => option.default).map(({ value }) => value);
  if (input.type === Part.textInput) return input.value ? [input.value] : [];
  if (input.type === Part.checkbox) return input.default ? ["true"] : [];
  return input.type === Part.fileUpload ? [] : (input.default_values ?? []).map(({ id }) => id);
}
