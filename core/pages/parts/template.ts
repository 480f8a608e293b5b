import { QuireError } from "../../errors.ts";
import { limits } from "../../limits/index.ts";
import type { StoredRecord } from "../../records/index.ts";
import type { Planning } from "../block.ts";
import { type Display, displayOf } from "../display/display.ts";
import { type Field, hasType, isSecret, isSystem, valueIn } from "../sources/fields.ts";
import type { Rows } from "../sources/read.ts";
import type { Source } from "../sources/source.ts";
import type { Visit } from "../visit.ts";
import type { Stretch } from "./escaping.ts";

const PLACEHOLDER = /\{\{\{([^{}]*)\}\}\}|\{\{([^{}]*)\}\}/g;

interface Slot {
  field: Field;
  /** `{{customer.id}}`: a reference's id, where `{{customer}}` and `{{customer.name}}` are its title. */
  isId: boolean;
}

export interface Template {
  showing: Field[];
  /** The template once for each record. */
  fill(visit: Visit, rows: Pick<Rows, "records" | "titles">): Promise<string>;
}

/** Text with `{{field}}` placeholders. One that names no field that the source shows is empty. */
export function planTemplate(stretches: Stretch[], source: Source, planning: Planning, at: string): Template {
  const text = stretches.map((stretch) => stretch.text).join("");
  const slots = new Map(
    [...text.matchAll(PLACEHOLDER)].map(([whole, a, b]) => [whole, slotOf(source, (a ?? b ?? "").trim())]),
  );
  for (const [placeholder, slot] of slots) {
    const message = `${placeholder} is always empty: it names no field of "${source.collection.recordSlug}" that this block shows.`;
    if (!slot) planning.report.warn("EMPTY_PLACEHOLDER", at, message);
  }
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
      const fillStretch = (record: StoredRecord, stretch: Stretch): string =>
        stretch.text.replace(PLACEHOLDER, (whole) => {
          const value = stretch.escape(textOf(display, record, slots.get(whole)));
          length += value.length;
          refuseExcess();
          return value;
        });
      const filled = rows.records.map((record) => stretches.map((stretch) => fillStretch(record, stretch)).join(""));
      return filled.join("\n");
    },
  };
}

function slotOf({ fields, listed, shown }: Source, name: string): Slot | undefined {
  const [, root = "", member] = name.match(/^(.+)\.([^.]+)$/) ?? [];
  const reference = fields.find(root);
  const isOfReference = reference?.target && (member === "id" || member === reference.target.title);
  const field = isOfReference ? reference : fields.find(name);
  if (!field || isSecret(field)) return undefined;
  const isListed = shown.some(({ path }) => `${field.path}.`.startsWith(`${path}.`));
  if (listed && !isListed && !isSystem(field)) return undefined;
  return {
    field: shown.find(({ path }) => path === field.path) ?? field,
    isId: field === reference && member === "id",
  };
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

/** A source that a template borrows from another block, whose list of fields is no limit on it. */
export function borrowed(source: Source | undefined): Source | undefined {
  return source && { ...source, listed: undefined };
}

export function withoutPlaceholders(text: string): string {
  return text.replace(PLACEHOLDER, "");
}
