import type { Property, PropertyType } from "../collections/property.ts";
import { isObject } from "../json.ts";
import { limits } from "../limits/index.ts";
import { hasTime } from "./cells/date.ts";
import { readerFor } from "./cells/index.ts";
import { currencyIn } from "./cells/number.ts";
import { NO_VALUE, unwrap } from "./convert.ts";
import { isBlank } from "./file/rows.ts";
import type { CsvOptions } from "./options.ts";

/** In order of preference: a column of 0 and 1 is numbers, and so is one of 20260331. */
const TYPES: readonly PropertyType[] = ["number", "boolean", "date", "array", "object"];

/** Digits that are a name, not an amount: 007, +49301234567, PEN12, and whatever stands under such a header. */
const CODE = /^\s*(?:0\d|\+\d[\d ]{6}|[A-Z]{3}-?\d+$)/;
const CODE_HEADER = /(?<![a-z])(?:zip|post(?:al)? ?code|plz|(?:tele)?phone|tel|mobile|fax|sku|ean|isbn|iban)(?![a-z])/i;
const SHOWN_LENGTH = 100;

interface Misfit {
  row: number;
  text: string;
}

/** What a column's cells have in common, in constant memory. */
export class Profile {
  readonly #options: CsvOptions;
  readonly #values = new Set<string>();
  /** The types that at most one cell has ruled out, with that cell. */
  readonly #candidates: Map<PropertyType, Misfit | undefined>;
  #filled = 0;
  #hasTime = false;
  #hasLines = false;
  #format: string | undefined;

  constructor(header: string, options: CsvOptions) {
    // Whether 15% is a number does not depend on its scale.
    this.#options = { percent: "number", ...options };
    this.#candidates = new Map(CODE_HEADER.test(header) ? [] : TYPES.map((type) => [type, undefined]));
  }

  add(cell: string, row: number): void {
    const text = unwrap(cell);
    if (isBlank(text) || NO_VALUE.test(text)) return;
    this.#filled++;
    if (this.#values.size <= limits.csv.choices) this.#values.add(text.slice(0, SHOWN_LENGTH));
    this.#hasLines ||= text.includes("\n");
    for (const [type, misfit] of this.#candidates) {
      if (this.#fits(type, text)) continue;
      if (misfit) this.#candidates.delete(type);
      else this.#candidates.set(type, { row, text });
    }
    if (this.#candidates.has("date")) this.#hasTime ||= hasTime(text);
    if (this.#candidates.has("number")) this.#format ??= this.#formatOf(text);
  }

  rules(): Pick<Property, "type" | "format" | "renderAs"> {
    const [type] = [...this.#candidates].find(([, misfit]) => this.#filled > 0 && !misfit) ?? [];
    if (type === "date" && this.#hasTime) return { type: "datetime" };
    if (type === "number" && this.#format) return { type, format: this.#format };
    if (type) return { type };
    return this.#hasLines ? { type: "string", renderAs: "textarea" } : { type: "string" };
  }

  /** The one cell that keeps a column from having a type: often a slip, a unit or a second header. */
  spoiler(): (Misfit & { type: PropertyType }) | undefined {
    const [type, misfit] = [...this.#candidates][0] ?? [];
    const isSpoilt = type && misfit && this.#filled > 2 && this.rules().type === "string" && !CODE.test(misfit.text);
    return isSpoilt ? { type, ...misfit } : undefined;
  }

  values(): string[] {
    return [...this.#values];
  }

  choices(): string[] | undefined {
    const { size } = this.#values;
    const repeatsFew = size > 0 && size <= limits.csv.choices && size * 2 <= this.#filled;
    // A value that was cut short would refuse its own rows, and one of several lines is prose.
    const areLabels = this.values().every((value) => value.length < SHOWN_LENGTH && !value.includes("\n"));
    return repeatsFew && areLabels && this.rules().type === "string" ? this.values() : undefined;
  }

  #fits(type: PropertyType, text: string): boolean {
    if (type === "number" && CODE.test(text)) return false;
    if (type === "array" && !text.startsWith("[")) return false;
    const reading = readerFor({ type })(text, { type }, this.#options);
    if (type === "object") return "value" in reading && isObject(reading.value);
    return !("problem" in reading);
  }

  #formatOf(text: string): string | undefined {
    if (text.includes("%")) return this.#options.percent === "number" ? "percent" : undefined;
    return currencyIn(text) ? "currency" : undefined;
  }
}
