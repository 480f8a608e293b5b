import * as z from "zod";
import type { FieldType } from "./field-type.ts";

const EXPECTED = "must be true or false";

export const flagSchema = z.union([z.boolean(), z.stringbool()], EXPECTED);

export const boolean: FieldType = {
  settings: ["indexed"],
  value: () => z.boolean(EXPECTED),
  operand: flagSchema,
};
