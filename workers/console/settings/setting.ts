import { invalid, type QuireError } from "../../../core/errors.ts";
import type { Json, JsonObject } from "../../../core/json.ts";
import { isSameJson, own } from "../../../core/json.ts";
import type { Input, Option, TextInput } from "../../../core/view/inputs.ts";
import type { Submission } from "../../../core/view/source.ts";

export type Values = Submission["values"];

/** As much of JSON Schema as a form needs, with Quire's own two marks. */
export interface Schema {
  type?: string | string[];
  description?: string;
  default?: Json;
  enum?: string[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  namesField?: boolean;
  acceptsName?: boolean;
}

/** What a screen knows of a setting beyond its schema. */
export interface Hint
  extends Partial<Pick<TextInput, "label" | "help" | "placeholder" | "format" | "lines" | "required">> {
  options?: Option[];
  /** An object's settings get a fold of their own, unless this is empty. */
  fold?: string;
  /** For a boolean that is simply off when it is not set. */
  tick?: boolean;
  schema?: Schema;
}

/** What holds for a whole form. */
export interface Context {
  /** By a setting's whole path, or by its last key. */
  hints: Record<string, Hint>;
  /** The choices wherever a field is named. Without any, its name is typed. */
  fields: Option[];
}

/** One value within the object that a form edits. */
export interface Place extends Hint {
  /** Its path, which names its input and is what a refusal of it names too. */
  name: string;
  label: string;
  value: Json | undefined;
  schema: Schema;
  context: Context;
  /** It is in an item of a list. */
  isInItem?: boolean;
}

export interface Setting<Value = Json | undefined> {
  inputs: Input[];
  read(values: Values): Value;
}

export type Settings = Setting<JsonObject>;

/** One way to edit a value. `settingAt` makes the settings of what is inside it. */
export interface Kind {
  fits(place: Place): boolean;
  build(place: Place, settingAt: (place: Place) => Setting): Setting;
}

export function isUnset(value: Json | undefined): value is null | undefined {
  return value === undefined || value === null;
}

export function refusal({ name }: Place, message: string): QuireError {
  return invalid({ field: name, message });
}

type Control = Input extends infer Each
  ? Each extends Input
    ? Omit<Each, "type" | "name" | "label" | "required">
    : never
  : never;

/** A browser sends nothing at all for these when they are empty. */
export function isSentOnlyWhenSet(control: Control): boolean {
  return control.input === "boolean" || (control.input === "select" && control.multiple === true);
}

/** A setting with one input. Left as it was, it keeps its value to the letter; emptied, it is unset. */
export function single(place: Place, control: Control, parse: (texts: string[]) => Json): Setting {
  const { name, label, required = false, fold, placeholder, schema } = place;
  const help = place.help ?? schema.description?.replaceAll("`", "");
  return {
    inputs: [{ type: "input", name, label, required, fold, help, placeholder, ...control }],
    read(values) {
      const sent = own(values, name) ?? (isSentOnlyWhenSet(control) ? [] : control.value);
      const texts = sent.filter((text) => text.trim() !== "");
      if (texts.length === 0 && required && !isSentOnlyWhenSet(control)) throw refusal(place, "is required");
      if (isSameJson(texts, control.value) || isSameJson(sent, control.value)) return place.value;
      return texts.length === 0 && control.input !== "boolean" ? undefined : parse(texts);
    },
  };
}

/** The choices, and whatever is chosen now though it is not among them. */
export function including(options: Option[], chosen: string[]): Option[] {
  const others = chosen.filter((value) => !options.some((option) => option.value === value));
  return [...options, ...others.map((value) => ({ value, label: value }))];
}
