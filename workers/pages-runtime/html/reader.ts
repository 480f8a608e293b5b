import { parse } from "hono/utils/cookie";
import { isTimeZone } from "../../../core/time-zone.ts";
import type { Reader } from "../../../core/view/format.ts";
import { HEADER, ZONE_COOKIE } from "./protocol.ts";

const DEFAULT: Reader = { locale: "en-US", timeZone: "UTC" };
const MOST_REMEMBERED = 500;

/** Remembers which names `Intl` accepts, since asking it is slow. */
function acceptedBy(attempt: (name: string) => unknown): (name: string | null | undefined) => string | undefined {
  const verdicts = new Map<string, boolean>();
  const judge = (name: string): boolean => {
    try {
      return Boolean(attempt(name));
    } catch {
      return false;
    }
  };
  return (name) => {
    if (!name) return undefined;
    if (verdicts.size >= MOST_REMEMBERED) verdicts.clear();
    if (!verdicts.has(name)) verdicts.set(name, judge(name));
    return verdicts.get(name) ? name : undefined;
  };
}

export const knownZone = acceptedBy(isTimeZone);
const knownLocale = acceptedBy((locale) => Intl.NumberFormat.supportedLocalesOf(locale).length);

export function cookieOf(request: Request, name: string): string | undefined {
  return parse(request.headers.get("Cookie") ?? "", name)[name];
}

export function readerOf(request: Request): Reader {
  const { headers } = request;
  return {
    locale: knownLocale(headers.get("Accept-Language")?.match(/^[\w-]+/)?.[0]) ?? DEFAULT.locale,
    timeZone: knownZone(headers.get(HEADER.timeZone) ?? cookieOf(request, ZONE_COOKIE)) ?? DEFAULT.timeZone,
  };
}
