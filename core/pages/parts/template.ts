import { QuireError } from "../../errors.ts";
import { limits } from "../../limits/index.ts";
import type { StoredRecord } from "../../records/index.ts";
import type { Planning } from "../block.ts";
import { type Display, displayOf } from "../display/display.ts";
import { type Field, hasType, isSecret, isSystem, valueIn } from "../sources/fields.ts";
import type { Rows } from "../sources/read.ts";
import type { Source } from "../sources/source.ts";
import type { Visit } from "../visit.ts";

const PLACEHOLDER = /\{\{\{([^{}]*)\}\}\}|\{\{([^{}]*)\}\}/g;

interface Slot {
  field: Field;
  /** `{{customer.id}}`: a reference's id, where `{{customer}}` is its title. */
  isId: boolean;
}

export interface Template {
  showing: Field[];
  /** The template once for each record. */
  fill(visit: Visit, rows: Pick<Rows, "records" | "titles">): Promise<string>;
}

/** Text with `{{field}}` placeholders. One that names no field that the source shows is empty. */
export function planTemplate(
  text: string,
  source: Source,
  planning: Planning,
  escapeValue: (value: string) => string,
): Template {
  const slots = new Map(
    [...text.matchAll(PLACEHOLDER)].map(([whole, a, b]) => [whole, slotOf(source, (a ?? b ?? "").trim())]),
  );
  const showing = [...slots.values()].flatMap((slot) => (slot && !slot.isId ? slot.field : []));
  planning.footprint.shows(
    source,
    [...slots.values()].map((slot) => slot?.field),
  );

  return {
    showing,
    async fill(visit, rows) {
      const display = await displayOf(visit, showing, rows);
      const most = limits.pages.filledTemplateLength;
      let length = text.length * rows.records.length;
      const refuseExcess = (): void => {
        if (length > most)
          throw new QuireError("LIMIT_EXCEEDED", `The template makes more than ${most} characters. Lower its limit.`);
      };
      refuseExcess();
      const filled = rows.records.map((record) =>
        text.replace(PLACEHOLDER, (whole) => {
          const value = escapeValue(textOf(display, record, slots.get(whole)));
          length += value.length;
          refuseExcess();
          return value;
        }),
      );
      return filled.join("\n");
    },
  };
}

function slotOf({ fields, listed, shown }: Source, name: string): Slot | undefined {
  const reference = name.endsWith(".id") ? fields.find(name.slice(0, -".id".length)) : undefined;
  const field = reference?.target ? reference : fields.find(name);
  if (!field || isSecret(field)) return undefined;
  const isListed = shown.some(({ path }) => `${field.path}.`.startsWith(`${path}.`));
  if (listed && !isListed && !isSystem(field)) return undefined;
  return { field: shown.find(({ path }) => path === field.path) ?? field, isId: field === reference };
}

/** A value stays as it is stored, since it may land in a style or a link, unless its field asks for a format. */
function textOf(display: Display, record: StoredRecord, slot: Slot | undefined): string {
  if (!slot) return "";
  const { field, isId } = slot;
  const shown = display.value(record, field);
  if (hasType(field, "file") && (shown.type === "file" || shown.type === "image")) return shown.url;
  if (!isId && (field.format || hasType(field, "reference", "file"))) return display.text(record, field);
  const items = [valueIn(record, field) ?? ""].flat();
  return items.map((item) => (typeof item === "object" ? JSON.stringify(item) : String(item))).join(", ");
}

/** Safe between tags and in an attribute, quoted or not. */
export function escapeHtml(value: string): string {
  return value.replace(/[&<>"'`=]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An entity is always text to Markdown, so every mark that could mean something becomes one. */
export function escapeMarkdown(value: string): string {
  return value.replace(/[&<>"'`*_~[\]()#!|\\\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A source that a template borrows from another block, whose list of fields is no limit on it. */
export function borrowed(source: Source | undefined): Source | undefined {
  return source && { ...source, listed: undefined };
}

export function withoutPlaceholders(text: string): string {
  return text.replace(PLACEHOLDER, "");
}
