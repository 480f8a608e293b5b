import { QuireError } from "../../../core/errors.ts";

/**
 * Holds a payload to Discord's limits before it is sent: Discord reports nothing about a bad inline answer.
 * Each refusal names the owner, the place, the size and the limit.
 */
export class Checker {
  readonly #owner: string;

  /** `owner` starts each message, as in `Page "poll"`. */
  constructor(owner: string) {
    this.#owner = owner;
  }

  refuse(problem: string): never {
    throw new QuireError("LIMIT_EXCEEDED", `${this.#owner}: ${problem}.`);
  }

  size(what: string, size: number, unit: string, most: number, least = 0): void {
    if (size > most) this.refuse(`${what} has ${size} ${unit}, over Discord's limit of ${most}`);
    if (size < least) this.refuse(`${what} has ${size} ${unit}, and Discord needs at least ${least}`);
  }

  text(what: string, text: string | null | undefined, most: number, least = 0): void {
    if (text != null && typeof text !== "string") this.refuse(`${what} must be a string, not a ${typeof text}`);
    this.size(what, lengthOf(text), "characters", most, least);
  }

  unique(what: string, values: readonly (string | undefined)[]): void {
    const repeated = values.find((value, index) => value !== undefined && values.indexOf(value) < index);
    if (repeated !== undefined) this.refuse(`${what} "${repeated}" is used twice`);
  }
}

/** Discord counts code points, so an emoji is one character and not two. */
export function lengthOf(text: string | null | undefined): number {
  return text ? text.length - (text.match(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g)?.length ?? 0) : 0;
}
