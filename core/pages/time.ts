import { DAY, MINUTE } from "../limits/units.ts";
import { secondsAhead } from "../time-zone.ts";

// A day is `YYYY-MM-DD`, and a local time `YYYY-MM-DDTHH:mm`. Neither has a zone.

/** What clocks in the zone read at an instant, with the offset in whole minutes, as if they were in UTC. */
function wallClock(instant: number, timeZone: string): number {
  return instant + Math.trunc(secondsAhead(instant, timeZone) / 60) * MINUTE;
}

export function localTime(iso: string, timeZone: string): string {
  return new Date(wallClock(Date.parse(iso), timeZone)).toISOString().slice(0, 16);
}

/** The instant of a local time. One that a change of clocks repeats is the earlier; one that it skips moves forward. */
export function instantOf(local: string, timeZone: string): string {
  const wall = Date.parse(`${local}Z`);
  const withOffsetAt = (near: number): number => wall - (wallClock(near, timeZone) - near);
  const [before, after] = [withOffsetAt(wall - DAY), withOffsetAt(wall + DAY)];
  const instant = [before, after].find((candidate) => wallClock(candidate, timeZone) === wall) ?? before;
  return new Date(instant).toISOString();
}

export function today(timeZone: string): string {
  return localTime(new Date().toISOString(), timeZone).slice(0, 10);
}

/** The years are bounded so that stepping to a neighbouring month never leaves four digits. */
export function isDay(text: string): boolean {
  return /^[1-8]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && addDays(text, 0) === text;
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);
}

/** The first day of the month that is `months` away. */
export function startOfMonth(day: string, months = 0): string {
  const date = new Date(`${day.slice(0, 7)}-01`);
  date.setUTCMonth(date.getUTCMonth() + months);
  return date.toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY);
}
