import { valueSchema } from "../../collections/field-types/index.ts";
import { QuireError } from "../../errors.ts";
import { type Json, own } from "../../json.ts";
import { limits } from "../../limits/index.ts";
import type { Submission } from "../../view/source.ts";
import { hasType, isMany, isSecret, valueIn } from "../sources/fields.ts";
import type { FormField } from "./fields.ts";
import { withUploads } from "./inputs/file.ts";
import { inputTypeOf } from "./inputs/index.ts";
import { badInput, type Slot } from "./inputs/input-type.ts";

/** What a reader gave for one field. */
export interface Answer {
  field: FormField;
  texts: string[];
  /** Absent when the field is not to be written: it was left alone, or it is wrong. */
  value?: Json;
  error?: string;
}

/** What an input starts with: the record's value, or a new form's default. */
export function startingTexts(slot: Slot): string[] {
  const { field, found } = slot;
  const value = found ? valueIn(found.record, field) : (field.defaultValue ?? null);
  return value === null ? [] : tidy(inputTypeOf(field).toTexts(value, slot));
}

export function isLocked({ field, found }: Slot): boolean {
  return Boolean(field.readOnly || (found && field.property.immutable));
}

/** Browsers send line breaks as CRLF, and an empty text for an empty input. */
function tidy(texts: readonly string[]): string[] {
  return texts.map((text) => text.replace(/\r\n?/g, "\n")).filter((text) => text.trim() !== "");
}

/** A short stand-in for what an input held, by which a form later tells whether its reader changed it. */
export function fingerprint(texts: readonly string[]): string {
  let hash = 0x811c9dc5;
  for (const character of JSON.stringify(texts.toSorted()))
    hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** `seen` is the fingerprint of what the input held when the form was drawn. */
export async function readAnswer(
  slot: Slot,
  { values, uploads = {} }: Submission,
  seen: string | undefined,
): Promise<Answer> {
  const { field, found } = slot;
  const current = startingTexts(slot);
  const sent = own(values, field.name);
  const isMissing = !sent && !inputTypeOf(field).isSentOnlyWhenSet?.(field);
  if (isLocked(slot) || (found && isMissing)) return { field, texts: current };

  let texts = tidy(sent ?? []);
  const most = limits.pages.valuesPerInput;
  if (texts.length > most)
    return { field, texts: current, error: sentenceAbout(field, `takes at most ${most} values`) };
  try {
    const files = hasType(field, "file") ? own(uploads, field.name) : undefined;
    if (files?.length) texts = await withUploads(texts, files, slot);
    // Left alone, a field keeps what the record has now, which may be someone else's change.
    if (found && fingerprint(texts) === (seen ?? fingerprint(current))) return { field, texts: current };
    return { field, texts, value: await valueFrom(texts, slot) };
  } catch (error) {
    if (!(error instanceof QuireError) || error.status >= 500) throw error;
    return { field, texts, error: sentenceAbout(field, error.message) };
  }
}

async function valueFrom(texts: string[], slot: Slot): Promise<Json | undefined> {
  const { field, found } = slot;
  if (texts.length === 0 && !hasType(field, "boolean")) {
    if (found && isSecret(field)) return undefined;
    if (field.required) throw badInput("is required");
    if (!found && field.defaultValue === undefined) return undefined;
    return isMany(field) ? [] : null;
  }
  const checked = valueSchema(field.property).safeParse(await inputTypeOf(field).parse(texts, slot));
  if (checked.success) return checked.data;
  throw badInput(checked.error.issues[0]?.message ?? "is not valid");
}

/** "is required" as "Total is required." */
export function sentenceAbout({ label }: Pick<FormField, "label">, problem: string): string {
  const sentence = /^\p{Ll}/u.test(problem) ? `${label} ${problem}` : problem;
  return /[.?!]$/.test(sentence) ? sentence : `${sentence}.`;
}
