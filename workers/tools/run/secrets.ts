import type { Json } from "../../../core/json.ts";

export const HIDDEN = "••••••••";

/** What was typed into a run's secret inputs, so that a handler which repeats it does not put it on record. */
export class Secrets {
  readonly #typed = new Set<string>();

  add(secret: string): void {
    this.#typed.add(secret);
  }

  hide(text: string): string {
    return this.#typed.values().reduce((hidden, secret) => hidden.replaceAll(secret, HIDDEN), text);
  }

  hideIn(value: Json): Json {
    if (typeof value === "string") return this.hide(value);
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => this.hideIn(item));
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [this.hide(key), this.hideIn(child)]));
  }
}
