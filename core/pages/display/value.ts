import { type Json, own } from "../../json.ts";
import type { Value } from "../../view/values.ts";
import { numberFormat } from "../definition/format.ts";
import { type Field, hasType } from "../sources/fields.ts";
import type { Titles } from "../sources/read.ts";
import { isDay } from "../time.ts";
import { toneOf } from "./tones.ts";

/** What stored ids stand for. */
export interface Names {
  titles: Titles;
  files?: ReadonlyMap<string, Extract<Value, { type: "file" }>>;
}

const EMPTY: Value = { type: "empty" };

export function displayValue(field: Field, value: Json, names: Names): Value {
  if (value === null || value === "") return EMPTY;
  if (Array.isArray(value)) {
    if (value.some((item) => typeof item === "object" && item !== null)) return { type: "json", value };
    return value.length > 0 ? { type: "list", items: value.map((item) => displayValue(field, item, names)) } : EMPTY;
  }
  if (typeof value === "object") return { type: "json", value };
  if (typeof value === "boolean") return { type: "boolean", value };
  if (isBadge(field)) return { type: "badge", text: String(value), tone: toneOf(field, String(value)) };
  if (typeof value === "number" && field.format !== "text")
    return { type: "number", value, format: numberFormat(field) };
  if (hasType(field, "file")) return displayFile(field, names.files?.get(String(value)));
  if (hasType(field, "reference")) return displayReference(field, String(value), names.titles);
  return displayText(field, String(value));
}

export function isBadge({ name, format, colors, property }: Field): boolean {
  if (format || property?.type === "reference") return format === "badge";
  return Boolean(colors ?? property?.enum ?? property?.items?.enum) || name === "status";
}

function displayFile({ format }: Field, file: Extract<Value, { type: "file" }> | undefined): Value {
  if (!file) return EMPTY;
  return format === "image" ? { type: "image", url: file.url, alt: file.name, size: "thumbnail" } : file;
}

function displayReference(field: Field, id: string, titles: Titles): Value {
  const label: Value = { type: "text", text: labelOf(field, id, titles) };
  return field.linkTo ? { type: "link", label, to: { type: "page", slug: field.linkTo, params: { id } } } : label;
}

function displayText({ format, property, label }: Field, text: string): Value {
  switch (format ?? property?.renderAs ?? property?.type) {
    case "date":
    case "datetime":
      if (isDay(text)) return { type: "date", day: text };
      return Number.isNaN(Date.parse(text)) ? { type: "text", text } : { type: "datetime", iso: text };
    case "link":
      return { type: "link", label: { type: "text", text }, to: { type: "url", url: text } };
    case "image":
      return { type: "image", url: text, alt: label, size: "thumbnail" };
    case "markdown":
      return { type: "markdown", text };
    case "code":
    case "html":
      return { type: "text", text, style: "code" };
    case "color":
      return { type: "text", text, style: "color" };
    default:
      return text.includes("\n") ? { type: "text", text, style: "multiline" } : { type: "text", text };
  }
}

/** A value as the name of a choice, a column or a category. */
export function labelOf(field: Field, value: Json, titles: Titles): string {
  if (value === null || value === "") return "None";
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "object") return JSON.stringify(value);
  if (!hasType(field, "reference")) return String(value);
  if (field.target?.title === "id") return String(value);
  return own(titles, String(value)) ?? "Untitled";
}
