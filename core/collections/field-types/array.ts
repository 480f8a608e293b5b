import * as z from "zod";
import type { Json } from "../../json.ts";
import { type FieldType, LIST_SETTINGS, listOf } from "./field-type.ts";

export const array: FieldType = {
  settings: ["items", "enum", ...LIST_SETTINGS],
  value(rules, schemaOf) {
    const items = rules.enum ? { type: "string" as const, enum: rules.enum, ...rules.items } : rules.items;
    return listOf(items ? schemaOf(items) : z.custom<Json>(), rules);
  },
};
