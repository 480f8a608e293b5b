import type { ErrorDetail } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { cut } from "../text.ts";

const QUOTED_LENGTH = 60;

/** A cell's text as a message shows it. */
export function quoted(text: string): string {
  return JSON.stringify(cut(text, QUOTED_LENGTH));
}

/** What an import assumed or left out. Each kind is reported once for a field, with the first row that it met. */
export class Warnings {
  readonly #first = new Map<string, ErrorDetail>();

  add(kind: string, warning: ErrorDetail): void {
    const key = `${kind}:${warning.field}`;
    if (!this.#first.has(key) && this.#first.size < limits.csv.warnings) this.#first.set(key, warning);
  }

  list(): ErrorDetail[] {
    return [...this.#first.values()].sort((left, right) => (left.row ?? 0) - (right.row ?? 0));
  }
}
