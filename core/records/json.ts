import * as z from "zod";
import { invalid, QuireError } from "../errors.ts";
import { isObject, type Json, type JsonObject } from "../json.ts";
import { limits } from "../limits/index.ts";
import { fieldPath } from "../validate.ts";

/** Unlike `z.record`, it hands on the object itself, and so does not quietly lose a key named `__proto__`. */
export const jsonObjectSchema = z
  .unknown()
  .refine(isObject, { error: ({ input }) => (input === undefined ? "is required" : "must be an object") })
  .meta({ type: "object" }) as z.ZodType<JsonObject>;

/** The ids in the value of a reference or file field. */
export function idsIn(value: Json | undefined): string[] {
  return [value].flat().filter((id) => typeof id === "string");
}

/** Copies an object from an app's code as JSON. A date becomes text; what JSON would spoil is refused. */
export function toJsonObject(value: unknown, at: string): JsonObject {
  const copy = toJson(value, [at]);
  if (!isObject(copy)) throw invalid({ field: at, message: "must be an object" });
  return copy;
}

function toJson(value: unknown, path: (string | number)[]): Json {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();

  const { recordDepth } = limits.data;
  if (path.length > recordDepth) {
    throw new QuireError("LIMIT_EXCEEDED", `The record is nested deeper than the limit of ${recordDepth} levels.`);
  }
  if (Array.isArray(value)) return Array.from(value, (item, index) => toJson(item, [...path, index]));
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw invalid({ field: fieldPath(path), message: "cannot be stored as JSON" });
  }
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([name, member]) => [name, toJson(member, [...path, name])]));
}

const EXACT_DIGITS = 15;

/** Sums of decimals are off in their last digits: this makes 0.1 + 0.2 come to 0.3. */
export function withoutBinaryNoise(sum: number): number {
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(EXACT_DIGITS));
}
