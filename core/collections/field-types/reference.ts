import * as z from "zod";
import { type FieldType, idsOf, LIST_SETTINGS } from "./field-type.ts";

export const reference: FieldType = {
  settings: ["target", "displayField", "onDelete", "isArray", "isUnique", "indexed", ...LIST_SETTINGS],
  value: (rules) => idsOf("record", rules),
  operand: z.string("must be the id of a record"),
};
