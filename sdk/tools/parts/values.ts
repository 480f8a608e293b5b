import type { Json } from "../../../core/json.ts";
import { limits } from "../../../core/limits/index.ts";
import { DAY } from "../../../core/limits/units.ts";
import type { Value } from "../../../core/view/values.ts";

export type Primitive = string | number | boolean | bigint | Date;

export function isPrimitive(value: unknown): value is Primitive {
  return value instanceof Date || ["string", "number", "boolean", "bigint"].includes(typeof value);
}

// A date input's `jsDate` and `new Date("2030-01-31")` are midnight in UTC. As an instant,
// that would read as the day before in the Americas, so it is shown as the day that it names.
function isCalendarDay(date: Date): boolean {
  return date.getTime() % DAY === 0;
}

/** Any value of the app's as plain text. */
export function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return isCalendarDay(value) ? value.toISOString().replace(/T.*/, "") : value.toISOString();
  }
  if (isPrimitive(value) || value instanceof URL) return String(value);
  return JSON.stringify(toJson(value));
}

/** Any value of the app's as something to show. */
export function toValue(value: unknown): Value {
  if (value === null || value === undefined || value === "") return { type: "empty" };
  if (typeof value === "boolean") return { type: "boolean", value };
  if (typeof value === "bigint") return { type: "number", value: String(value) };
  if (typeof value === "number" && Number.isFinite(value)) return { type: "number", value };
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return isCalendarDay(value) ? { type: "date", day: textOf(value) } : { type: "datetime", iso: textOf(value) };
  }
  if (value instanceof URL) return { type: "link", label: toValue(value.href), to: { type: "url", url: value.href } };
  if (!isPrimitive(value)) return { type: "json", value: toJson(value) };
  const text = String(value);
  return { type: "text", text, style: text.includes("\n") ? "multiline" : undefined };
}

export function listValue(items: readonly unknown[]): Value {
  return items.length === 0 ? { type: "empty" } : { type: "list", items: items.map(toValue) };
}

/** Like `JSON.stringify`, but it never throws, and a big integer keeps every digit. */
export function toJson(value: unknown, within: readonly unknown[] = []): Json {
  if (value === null || value === undefined || typeof value === "function") return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (typeof value !== "object") return String(value);
  if (within.includes(value)) return "[circular]";
  if (within.length >= limits.tools.valueDepth) return "[nested too deeply]";

  const inner = (child: unknown): Json => toJson(child, [...within, value]);
  if (value instanceof Error) return { name: value.name, message: value.message };
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return `[${value.byteLength} bytes]`;
  if ("toJSON" in value && typeof value.toJSON === "function") return inner(value.toJSON());
  if (Array.isArray(value) || value instanceof Set) return [...value].map(inner);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  const data = entries.filter(([, child]) => typeof child !== "function");
  return Object.fromEntries(data.map(([key, child]) => [String(key), inner(child)]));
}
