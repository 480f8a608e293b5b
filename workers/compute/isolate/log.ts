import type { LogEntry } from "../../../core/functions/runs.ts";
import type { Invocation } from "../protocol.ts";

/** A run's log, which stops growing at its limits and says so. */
export class Log {
  readonly entries: LogEntry[] = [];
  readonly #limits: Invocation["limits"];
  #characters = 0;
  #isFull = false;

  constructor(limits: Invocation["limits"]) {
    this.#limits = limits;
  }

  write(level: LogEntry["level"], parts: unknown[]): void {
    if (this.#isFull) return;
    const { logEntries, logCharacters, logEntryCharacters } = this.#limits;
    const timestamp = new Date().toISOString();
    const text = format(parts);
    const message = text.length > logEntryCharacters ? `${text.slice(0, logEntryCharacters)}…` : text;
    this.#characters += message.length;
    this.#isFull = this.entries.length >= logEntries || this.#characters > logCharacters;
    if (this.#isFull) {
      const notice = `The rest is left out: a log keeps ${logEntries} entries and ${logCharacters} characters.`;
      this.entries.push({ level: "warn", message: notice, timestamp });
    } else this.entries.push({ level, message, timestamp });
  }
}

function format([first, ...rest]: unknown[]): string {
  const fill = (mark: string): string => (rest.length > 0 ? describe(rest.shift()) : mark);
  const opening = typeof first === "string" ? first.replace(/%[sdifjoO]/g, fill) : describe(first);
  return [opening, ...rest.map(describe)].join(" ");
}

/** Any value as text, however odd. */
export function describe(value: unknown): string {
  if (value instanceof Error) return String(value.stack ?? value);
  if (typeof value !== "object" || value === null) return String(value);
  const ancestors: unknown[] = [];
  try {
    const json = JSON.stringify(value, function (this: unknown, _key: string, item: unknown): unknown {
      ancestors.length = ancestors.indexOf(this) + 1;
      if (ancestors.includes(item)) return "[Circular]";
      const plain = plainly(item);
      if (typeof plain === "object" && plain !== null) ancestors.push(item, plain);
      return plain;
    });
    return String(json);
  } catch {
    return "[a value that cannot be shown]";
  }
}

function plainly(item: unknown): unknown {
  if (typeof item === "bigint") return String(item);
  if (item instanceof Error) return { ...item, message: item.message, stack: item.stack };
  return item instanceof Map || item instanceof Set ? [...item] : item;
}
