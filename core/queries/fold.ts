import { type Sql, sql } from "../db/sql.ts";
import { isObject, type Json, type JsonObject } from "../json.ts";
import type { Field } from "./fields.ts";

// SQLite's lower() knows only ASCII. So a field with other letters is stored a second time, with its case folded.

const BEYOND_ASCII = /\P{ASCII}/u;

/** The same for texts that differ only in case: "STRASSE" and "Straße", "İZMİR" and "izmir", "ΟΔΟΣ" and "οδος". */
export function fold(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase();
  const lower = text.toLowerCase().toUpperCase().toLowerCase();
  return lower.replaceAll("ς", "σ").replaceAll("i\u0307", "i").normalize("NFC");
}

function foldWithin(value: Json): Json {
  if (typeof value === "string") return fold(value);
  if (Array.isArray(value)) return value.map(foldWithin);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, foldWithin(member)]));
}

/** What goes in the column `folded`, which most records do without. */
export function foldedFields(data: JsonObject, json = JSON.stringify(data)): Json {
  if (!BEYOND_ASCII.test(json)) return null;
  const fields = Object.entries(data).filter(([, value]) => BEYOND_ASCII.test(JSON.stringify(value)));
  return foldWithin(Object.fromEntries(fields));
}

export function foldedValue({ jsonPath, value }: Field): Sql {
  return jsonPath ? sql`coalesce(json_extract(folded, ${jsonPath}), lower(${value}))` : sql`lower(${value})`;
}
