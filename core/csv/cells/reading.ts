import type { Rules } from "../../collections/property.ts";
import type { Json } from "../../json.ts";
import type { CsvOptions } from "../options.ts";

/** The options whose answer a column's own cells can give away. */
export type Question = "dateOrder" | "decimal";

/** A value, with what had to be assumed or dropped to get it, by kind. */
export interface Value {
  value: Json;
  notes?: Record<string, string>;
}

/** Messages go on from the cell's text, as in `"x" is not a number`. */
export interface Problem {
  problem: string;
}

/** What a cell means under each answer that makes sense of it. */
export interface Choice {
  question: Question;
  answers: Record<string, Value>;
}

export type Reading = Value | Problem | Choice;

/** Reads a cell that is not empty. */
export type CellReader = (text: string, rules: Rules & { format?: string }, options: CsvOptions) => Reading;

/** Without outer spaces and invisible marks, and with plain forms for wide digits, fixed spaces and the minus sign. */
export function tidy(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  const visible = text.replace(/\p{Cf}/gu, "").replace(/[\u2010-\u2015\u2212]/g, "-");
  return visible.replace(/[\s\uff01-\uff5e]/g, (character) => character.normalize("NFKC")).trim();
}
