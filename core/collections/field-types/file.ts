import * as z from "zod";
import { type FieldType, idsOf, LIST_SETTINGS } from "./field-type.ts";

export const file: FieldType = {
  settings: ["isArray", "isUnique", "indexed", ...LIST_SETTINGS],
  value: (rules) => idsOf("file", rules),
  operand: z.string("must be the id of a file"),
};
