import * as z from "zod";
import { isObject, type Json } from "../json.ts";
import { limits } from "../limits/index.ts";

const PLAIN_TYPES = ["string", "number", "boolean", "date", "datetime", "array", "object"] as const;
const PROPERTY_TYPES = [...PLAIN_TYPES, "reference", "file"] as const;
export type PropertyType = (typeof PROPERTY_TYPES)[number];

/** What a value must be like. Each type takes some of these: see its file in field-types. */
export interface Rules {
  type: PropertyType;
  enum?: (string | number)[];
  not?: (string | number)[];
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  /** Bounds are numbers, or for a date or a time, values of that type. */
  minimum?: number | string;
  maximum?: number | string;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  integer?: boolean;
  items?: Rules;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  properties?: (Rules & { name: string; required?: boolean; description?: string })[];
  /** A reference or file property that holds a list of ids. */
  isArray?: boolean;
}

export interface Property extends Rules {
  name: string;
  label?: string;
  description?: string;
  required?: boolean;
  /** Whether null may be stored. Unless it is given, an optional field may be null and a required one may not. */
  nullable?: boolean;
  default?: Json;
  isUnique?: boolean;
  indexed?: boolean;
  immutable?: boolean;
  isSecret?: boolean;
  renderAs?: "textarea" | "secret" | "color" | "code" | "html" | "markdown";
  /** A hint for whoever shows the value, such as `currency`. It is not checked. */
  format?: string;
  /** The slug of the collection that a reference points into. */
  target?: string;
  displayField?: string;
  onDelete?: "restrict" | "set_null" | "cascade";
}

export const EXPANDED = "_expanded";

/** What can stand between quotes in a JSON path, and be told from a nested field. */
export const FIELD_NAME = /^[^."\\\p{Cc}\p{Cs}]+$/u;

const fieldNameSchema = z
  .string()
  .max(limits.data.fieldNameLength)
  .regex(FIELD_NAME, "must not be empty or hold a dot, a double quote, a backslash or a control character")
  .refine((name) => name === name.trim(), "must not begin or end with a space")
  .refine((name) => name !== "__proto__" && name !== EXPANDED, "is reserved; choose another");

const ALIASES = new Map(Object.entries({ min: "minimum", max: "maximum", unique: "isUnique" }));

function normalise(input: unknown): unknown {
  if (!isObject(input)) return input;
  // Exported definitions often spell out every unset key, and give each property an id.
  const given = Object.entries(input).filter(([key, value]) => key !== "id" && (value !== null || key === "default"));
  return Object.fromEntries(given.map(([key, value]) => [ALIASES.get(key) ?? key, value]));
}

const count = z.int().min(0);
const bound = z.union([z.number(), z.string()]);

const rulesShape = z
  .object({
    enum: z.array(bound).min(1),
    not: z.array(bound),
    minLength: count,
    maxLength: count,
    pattern: z.string(),
    minimum: bound,
    maximum: bound,
    exclusiveMinimum: z.number(),
    exclusiveMaximum: z.number(),
    multipleOf: z.number().positive(),
    integer: z.boolean(),
    items: z.lazy((): z.ZodType<Rules> => itemsSchema),
    minItems: count,
    maxItems: count,
    uniqueItems: z.boolean(),
    properties: z.lazy((): z.ZodType<Rules["properties"]> => membersSchema),
  })
  .partial().shape;

const plainRules = z.strictObject({ type: z.enum(PLAIN_TYPES), ...rulesShape });
const itemsSchema = z.preprocess(normalise, plainRules);
const naming = { name: fieldNameSchema, required: z.boolean().optional(), description: z.string().optional() };
const membersSchema = z.array(z.preprocess(normalise, plainRules.extend(naming)));

const settingsShape = z
  .object({
    label: z.string(),
    nullable: z.boolean(),
    default: z.json(),
    isUnique: z.boolean(),
    indexed: z.boolean(),
    immutable: z.boolean(),
    isSecret: z.boolean(),
    renderAs: z.enum(["textarea", "secret", "color", "code", "html", "markdown"]),
    format: z.string(),
    target: z.string(),
    displayField: z.string(),
    isArray: z.boolean(),
    onDelete: z.enum(["restrict", "set_null", "cascade"]),
  })
  .partial().shape;

export const propertySchema: z.ZodType<Property> = z.preprocess(
  normalise,
  z.strictObject({ ...naming, type: z.enum(PROPERTY_TYPES), ...rulesShape, ...settingsShape }),
);

export function holdsList({ type, isArray }: Rules): boolean {
  return type === "array" || isArray === true;
}
