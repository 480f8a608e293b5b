import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";

// JSON that keeps a Date, a bigint and `undefined`. Every array and object is tagged, so no data can pass for a tag.

type Encoded =
  | string
  | number
  | boolean
  | null
  | ["undefined"]
  | ["bigint" | "date" | "number", string]
  | ["array", Encoded[]]
  | ["object", [string, Encoded][]];

function encode(value: unknown, depth: number): Encoded {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : ["number", String(value)];
  if (typeof value === "bigint") return ["bigint", String(value)];
  if (typeof value !== "object") return ["undefined"];
  if (value instanceof Date) return ["date", String(value.getTime())];
  if (depth > limits.tools.valueDepth) {
    throw new QuireError("LIMIT_EXCEEDED", `Params are nested deeper than the limit of ${limits.tools.valueDepth}.`);
  }
  if (Array.isArray(value)) return ["array", value.map((item) => encode(item, depth + 1))];
  return ["object", Object.entries(value).map(([key, child]) => [key, encode(child, depth + 1)])];
}

function decode(encoded: Encoded): unknown {
  if (!Array.isArray(encoded)) return encoded;
  switch (encoded[0]) {
    case "undefined":
      return undefined;
    case "number":
      return Number(encoded[1]);
    case "bigint":
      return BigInt(encoded[1]);
    case "date":
      return new Date(Number(encoded[1]));
    case "array":
      return encoded[1].map(decode);
    case "object":
      return Object.fromEntries(encoded[1].map(([key, child]) => [key, decode(child)]));
  }
}

export function stringifyTyped(value: unknown): string {
  return JSON.stringify({ version: 1, value: encode(value, 1) });
}

export function parseTyped(text: string): unknown {
  return decode((JSON.parse(text) as { value: Encoded }).value);
}
