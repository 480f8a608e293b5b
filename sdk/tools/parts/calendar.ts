import * as z from "zod";
import { type Field, Refusal } from "../component.ts";
import { only } from "./options.ts";

export interface Day {
  year: number;
  /** From 1 to 12. */
  month: number;
  day: number;
}

export interface Time {
  /** From 0 to 23. */
  hour: number;
  minute: number;
}

export const dayFields = { year: z.int().min(1).max(9999), month: z.int().min(1).max(12), day: z.int().min(1).max(31) };
export const timeFields = { hour: z.int().min(0).max(23), minute: z.int().min(0).max(59) };

function pad(number: number, length = 2): string {
  return String(number).padStart(length, "0");
}

// A Worker's own zone is UTC, so these are the fields that the app's code reads from the same Date.
export function fieldsOf(date: Date): Day & Time {
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return { year, month, day, hour: date.getUTCHours(), minute: date.getUTCMinutes() };
}

export function writeDay({ year, month, day }: Day): string {
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

export function writeTime({ hour, minute }: Time): string {
  return `${pad(hour)}:${pad(minute)}`;
}

/** `YYYY-MM-DDTHH:mm` as a Date, unless it names a day or a time that does not exist. */
export function parseMinute(text: string): Date | undefined {
  const date = new Date(`${text}:00.000Z`);
  return /^\d{4}-/.test(text) && date.toJSON() === `${text}:00.000Z` ? date : undefined;
}

interface Kind<Given, Answer> {
  input: "date" | "time" | "datetime";
  expected: string;
  write(value: Given | Answer): string;
  parse(text: string): Answer | undefined;
  show: Field<Answer>["show"];
}

/** Answers travel as calendar fields and never as instants, so no zone can move them. As text they sort in order. */
export function calendarField<Given, Answer>(
  options: { defaultValue?: Given | null; min?: Given; max?: Given },
  kind: Kind<Given, Answer>,
): Field<Answer> {
  const [min, max] = [options.min, options.max].map((bound) => (bound ? kind.write(bound) : undefined));
  return {
    initial: options.defaultValue ? [kind.write(options.defaultValue)] : [],
    draw: (base) => ({ ...base, input: kind.input, min, max }),
    read(given): Answer {
      const text = only(given).trim();
      const answer = kind.parse(text.replace(/(\d\d:\d\d):00$/, "$1").replace(" ", "T"));
      if (!answer) throw new Refusal(`Enter ${kind.expected}.`);
      if (min && kind.write(answer) < min) throw new Refusal(`Enter ${min.replace("T", " ")} or later.`);
      if (max && kind.write(answer) > max) throw new Refusal(`Enter ${max.replace("T", " ")} or earlier.`);
      return answer;
    },
    show: kind.show,
  };
}
