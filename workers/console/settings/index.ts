import * as z from "zod";
import type { JsonObject } from "../../../core/json.ts";
import { isObject } from "../../../core/json.ts";
import { boolean } from "./kinds/boolean.ts";
import { choice } from "./kinds/choice.ts";
import { fieldList } from "./kinds/field-list.ts";
import { itemList } from "./kinds/item-list.ts";
import { json } from "./kinds/json.ts";
import { number } from "./kinds/number.ts";
import { object } from "./kinds/object.ts";
import { text } from "./kinds/text.ts";
import { wordList } from "./kinds/word-list.ts";
import type { Context, Kind, Place, Schema, Setting, Settings } from "./setting.ts";

/** The first that fits both the schema and the present value is used. JSON fits anything. */
const KINDS: Kind[] = [choice, text, number, boolean, fieldList, wordList, itemList, object];

function settingAt(place: Place): Setting {
  return (KINDS.find((kind) => kind.fits(place)) ?? json).build(place, settingAt);
}

export function schemaOf(schema: z.ZodType): Schema {
  return z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) as Schema;
}

/** The schema with only these of its keys, in this order. */
export function only(schema: Schema, keys: readonly string[]): Schema {
  return { ...schema, properties: Object.fromEntries(keys.map((key) => [key, schema.properties?.[key] ?? {}])) };
}

/** The inputs that edit an object, made from its schema. What the schema does not name is kept as it is. */
export function settingsOf(
  schema: Schema,
  value: object,
  { hints = {}, fields = [] }: Partial<Context> = {},
): Settings {
  const place = { name: "", label: "", fold: "", required: true, schema, context: { hints, fields } };
  const { inputs, read } = settingAt({ ...place, value: value as JsonObject });
  return {
    inputs,
    read(values) {
      const edited = read(values);
      return isObject(edited) ? edited : {};
    },
  };
}

/** A form of the keys that have hints, in their order. */
export function hinted(schema: z.ZodType, value: object, hints: Context["hints"]): Settings {
  const keys = Object.keys(hints).filter((name) => !name.includes("."));
  return settingsOf(only(schemaOf(schema), keys), value, { hints });
}

/** One editor for a whole JSON value, which is read as `{ [name]: value }`. */
export function jsonSettings(name: string, value: unknown, hint: Context["hints"][string]): Settings {
  const schema = { type: "object", properties: { [name]: {} } };
  return settingsOf(schema, { [name]: value }, { hints: { [name]: { required: true, lines: 16, ...hint } } });
}

export const NO_SETTINGS: Settings = { inputs: [], read: () => ({}) };
