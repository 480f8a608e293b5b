import type { PropertyType } from "../../../collections/index.ts";
import type { FormField } from "../fields.ts";
import { boolean } from "./boolean.ts";
import { choice } from "./choice.ts";
import { date } from "./date.ts";
import { datetime } from "./datetime.ts";
import { file } from "./file.ts";
import type { InputType } from "./input-type.ts";
import { json } from "./json.ts";
import { list } from "./list.ts";
import { number } from "./number.ts";
import { reference } from "./reference.ts";
import { text } from "./text.ts";

const INPUT_TYPES: Record<PropertyType, InputType> = {
  string: text,
  number,
  boolean,
  date,
  datetime,
  array: list,
  object: json,
  reference,
  file,
};

export function inputTypeOf({ property: { type, items }, options }: FormField): InputType {
  if (options && type !== "file") return choice;
  const fitsOnLines = items?.type === "string" || items?.type === "number";
  return type === "array" && !fitsOnLines ? json : INPUT_TYPES[type];
}
