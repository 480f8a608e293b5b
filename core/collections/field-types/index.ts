import type { PropertyType, Rules } from "../property.ts";
import { array } from "./array.ts";
import { boolean } from "./boolean.ts";
import { date } from "./date.ts";
import { datetime } from "./datetime.ts";
import type { FieldType, ValueSchema } from "./field-type.ts";
import { file } from "./file.ts";
import { number } from "./number.ts";
import { object } from "./object.ts";
import { reference } from "./reference.ts";
import { string } from "./string.ts";

export const FIELD_TYPES: Record<PropertyType, FieldType> = {
  string,
  number,
  boolean,
  date,
  datetime,
  array,
  object,
  reference,
  file,
};

const schemas = new WeakMap<Rules, ValueSchema>();

export function valueSchema(rules: Rules): ValueSchema {
  let schema = schemas.get(rules);
  if (!schema) {
    schema = FIELD_TYPES[rules.type].value(rules, valueSchema);
    schemas.set(rules, schema);
  }
  return schema;
}
