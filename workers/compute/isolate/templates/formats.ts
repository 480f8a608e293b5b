import { didYouMean } from "../../../../core/suggest.ts";
import { TemplateError } from "./frame.ts";

/** What a template may set by name, as in `{{formatDate at "time" timeZone="Europe/Oslo"}}`. */
export interface Locality {
  locale?: string;
  timeZone?: string;
}

const DEFAULT_LOCALE = "en-US";

function numberFrom(value: unknown): number | undefined {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

/** A whole amount shows no decimals. What is not a number is passed through. */
export function formatCurrency(value: unknown, currency: unknown, { locale = DEFAULT_LOCALE }: Locality): unknown {
  const amount = numberFrom(value);
  if (amount === undefined) return value;
  const code = String(currency ?? "USD").toUpperCase();
  if (!/^[A-Z]{3}$/.test(code))
    throw new TemplateError(`formatCurrency: "${code}" is not a three-letter currency code`);

  const options = { style: "currency", currency: code, trailingZeroDisplay: "stripIfInteger" } as const;
  const usual = amount.toLocaleString(locale, options);
  // The usual form tells CA$ from $, but spells out a currency such as the naira that has a sign of its own.
  return usual.includes(code) ? amount.toLocaleString(locale, { ...options, currencyDisplay: "narrowSymbol" }) : usual;
}

export function formatNumber(value: unknown, decimals: unknown, { locale = DEFAULT_LOCALE }: Locality): unknown {
  const digits = numberFrom(decimals);
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return numberFrom(value)?.toLocaleString(locale, options) ?? value;
}

const DAY = { year: "numeric", month: "long", day: "numeric" } as const;
const TIME = { hour: "numeric", minute: "2-digit" } as const;

/** Each style's parts, joined by a comma: left to itself, Intl puts "at" between a day and a time. */
const DATE_STYLES = new Map<string, Intl.DateTimeFormatOptions[]>([
  ["short", [{ year: "numeric", month: "numeric", day: "numeric" }]],
  ["long", [{ ...DAY, weekday: "long" }]],
  ["date", [DAY]],
  ["time", [TIME]],
  ["datetime", [DAY, TIME]],
]);

export function formatDate(
  value: unknown,
  style: unknown,
  { locale = DEFAULT_LOCALE, timeZone = "UTC" }: Locality,
): unknown {
  const date = new Date(value as string);
  if (value === null || Number.isNaN(date.getTime())) return value;
  const name = String(style ?? "iso");
  if (name === "iso") return date.toISOString();

  const parts = DATE_STYLES.get(name);
  if (!parts) {
    const styles = [...DATE_STYLES.keys(), "iso"];
    throw new TemplateError(`formatDate: "${name}" is not one of ${styles.join(", ")}.${didYouMean(name, styles)}`);
  }
  const isCalendarDay = typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value);
  const texts = parts.map((part) =>
    date.toLocaleString(locale, { ...part, timeZone: isCalendarDay ? "UTC" : timeZone }),
  );
  return texts.join(", ").replaceAll("\u202f", " ");
}
