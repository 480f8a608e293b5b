import { formatBytes } from "../streams.ts";
import type { ViewRequest } from "./source.ts";
import type { NumberFormat, Value } from "./values.ts";

export type Reader = Pick<ViewRequest, "locale" | "timeZone">;

const MOST_REMEMBERED = 200;
const MOST_DECIMALS = 20;
/** Short of the noise in a double, but never so few that a tiny number reads as zero. */
const UNSTATED_DIGITS = {
  maximumFractionDigits: 6,
  maximumSignificantDigits: 3,
  roundingPriority: "morePrecision",
} as const;

/** Making an `Intl` formatter costs a hundred times more than using it. */
function remembered<Formatter>(): (key: string, make: () => Formatter) => Formatter {
  const formatters = new Map<string, Formatter>();
  return (key, make) => {
    let formatter = formatters.get(key);
    if (!formatter) {
      if (formatters.size >= MOST_REMEMBERED) formatters.clear();
      formatter = make();
      formatters.set(key, formatter);
    }
    return formatter;
  };
}

const numberFormatter = remembered<Intl.NumberFormat>();
const dateFormatter = remembered<Intl.DateTimeFormat>();

function styleOptions({ style, currency = "USD" }: NumberFormat): Intl.NumberFormatOptions {
  if (style === "currency" && /^[a-z]{3}$/i.test(currency)) return { style, currency };
  return style === "percent" ? { style: "unit", unit: "percent" } : {};
}

function digitOptions({ style, decimals }: NumberFormat): Intl.NumberFormatOptions {
  if (decimals === undefined) return style === "currency" ? {} : UNSTATED_DIGITS;
  const digits = Math.min(Math.max(Math.trunc(decimals) || 0, 0), MOST_DECIMALS);
  return { minimumFractionDigits: digits, maximumFractionDigits: digits };
}

export function formatNumber(value: number | string, format: NumberFormat = {}, locale = "en-US"): string {
  const formatter = numberFormatter(
    `${locale} ${format.style} ${format.currency} ${format.decimals}`,
    () => new Intl.NumberFormat(locale, { signDisplay: "negative", ...styleOptions(format), ...digitOptions(format) }),
  );
  return formatter.format(value as number);
}

/** 12500 as "12.5K", for an axis. */
export function formatCompact(value: number, format: NumberFormat = {}, locale = "en-US"): string {
  const options = { notation: "compact", maximumSignificantDigits: 3, signDisplay: "negative" } as const;
  return numberFormatter(
    `${locale} ${format.style} ${format.currency} compact`,
    () => new Intl.NumberFormat(locale, { ...styleOptions(format), ...options }),
  ).format(value);
}

const DATE_STYLES = {
  date: { dateStyle: "medium" },
  fullDate: { dateStyle: "full" },
  month: { month: "long", year: "numeric" },
  weekday: { weekday: "short" },
  time: { timeStyle: "short" },
  dateTime: { year: "numeric", month: "short", day: "numeric", hour: "numeric", minute: "2-digit" },
} as const satisfies Record<string, Intl.DateTimeFormatOptions>;

type DateStyle = keyof typeof DATE_STYLES;

function formatInstant(iso: string, style: DateStyle, { locale, timeZone }: Reader): string | undefined {
  const time = Date.parse(iso);
  if (Number.isNaN(time)) return undefined;
  return dateFormatter(
    `${locale} ${timeZone} ${style}`,
    () => new Intl.DateTimeFormat(locale, { ...DATE_STYLES[style], timeZone }),
  ).format(time);
}

/** A `YYYY-MM-DD` day, which reads the same in every zone. Anything else comes back as it is. */
export function formatDay(day: string, locale: string, style: DateStyle = "date"): string {
  return formatInstant(`${day}T00:00Z`, style, { locale, timeZone: "UTC" }) ?? day;
}

/** An `HH:mm` time of day. */
export function formatTime(time: string, locale: string): string {
  return formatInstant(`1970-01-01T${time}Z`, "time", { locale, timeZone: "UTC" }) ?? time;
}

/** A value as plain text. The caller escapes it for wherever it goes. */
export function formatValue(value: Value, reader: Reader): string {
  switch (value.type) {
    case "empty":
      return "";
    case "text":
    case "markdown":
    case "badge":
      return value.text;
    case "number":
      return formatNumber(value.value, value.format, reader.locale);
    case "boolean":
      return value.value ? "Yes" : "No";
    case "date":
      return formatDay(value.day, reader.locale);
    case "datetime":
      return formatInstant(value.iso, "dateTime", reader) ?? value.iso;
    case "link":
      return formatValue(value.label, reader);
    case "image":
      return value.alt;
    case "file":
      return value.bytes === undefined ? value.name : `${value.name} (${formatBytes(value.bytes)})`;
    case "list":
      return value.items.map((item) => formatValue(item, reader)).join(", ");
    case "json":
      return JSON.stringify(value.value);
  }
}
