import type { Dice } from "../support/dice.ts";

// None of these is the address of a host, so nothing that is generated can make the server call out.
export const ODD_TEXTS = [
  ...[
    "",
    " ",
    "\0",
    "\n",
    "\ud800",
    "😀",
    "İß",
    "\u202e",
    "x".repeat(300),
    "%",
    "%zz",
    "%00",
    "+",
    "_",
    "\\",
    "'",
    '"',
  ],
  ...["__proto__", "constructor", "toString", "data.__proto__.x", "data.", ".", "..", "a..b", "a.0", "[", "a[b]", "$"],
  ...["' OR 1=1 --", "?", "?1", ":", ",", "-", "*", "{{", "{{x}}", "{}", "[]", "<b>", "javascript:1", "********", "/"],
  ...["0", "-1", "1.5", "1e999", "NaN", "9007199254740993", "null", "true", "0000-00-00", "0000-01-01", "9999-12-31"],
  ...["2026-02-30", "2026-03-08", "9999-12-31T23:59:59-23:59", "+275760-09-13T00:00:00Z", "Nowhere/Land"],
];
const ODD_NUMBERS = [0, -1, 1, 2, 0.5, 21, 101, 1e-320, 2 ** 31, 2 ** 53 - 1, -(2 ** 53 - 1), 1e308];

/** Makes values that are wrong in the ways that break parsers, out of words that the server knows. */
export class Inputs {
  readonly dice: Dice;
  readonly #words: readonly string[];

  constructor(dice: Dice, words: readonly string[]) {
    this.dice = dice;
    this.#words = words;
  }

  text = (): string => this.dice.pick(this.dice.oneIn(3) ? ODD_TEXTS : this.#words);

  value = (depth = 2): unknown => {
    const inner = () => this.value(depth - 1);
    const scalars = [this.text, this.text, () => this.dice.pick([...ODD_NUMBERS, null, null, true, false])];
    const lists = [
      () => this.dice.some(0, 3, inner),
      () => Object.fromEntries(this.dice.some(0, 3, () => [this.text(), inner()])),
    ];
    return this.dice.pick(depth > 0 ? [...scalars, ...lists] : scalars)();
  };

  /** The same JSON with one part replaced, removed, repeated or added. */
  mutate(json: any): any {
    const { dice } = this;
    if (typeof json !== "object" || json === null || dice.oneIn(12)) return this.value();
    const entries = Object.entries(json);
    const at = dice.below(entries.length || 1);
    const entry = entries[at];
    if (!entry || dice.oneIn(10)) entries.push([this.text(), this.value()]);
    else if (dice.oneIn(9)) entries.splice(at, 1, ...(dice.oneIn(2) ? [] : [entry, entry]));
    else entry[1] = this.mutate(entry[1]);
    return Array.isArray(json) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }

  /** The same text with a piece cut out, or put in. */
  garble(text: string, pieces: readonly string[] = ODD_TEXTS): string {
    const at = this.dice.below(text.length + 1);
    const added = this.dice.oneIn(4) ? "" : this.dice.pick(pieces);
    return text.slice(0, at) + added + text.slice(at + this.dice.pick([0, 0, 1, 5]));
  }

  /** A value that mostly fits a JSON Schema, so that it gets past the first check to the code behind. */
  near(schema: any, root: any, depth = 7): unknown {
    const { dice } = this;
    const inner = (part: unknown) => this.near(part, root, depth - 1);
    if (!schema || depth < 0 || dice.oneIn(25)) return this.value();
    if (schema.$ref)
      return inner(
        schema.$ref
          .split("/")
          .slice(1)
          .reduce((part: any, key: string) => part?.[key], root),
      );
    const choices = schema.anyOf ?? schema.oneOf ?? schema.allOf;
    if (choices) return this.near(dice.pick(choices), root, depth);
    if (schema.enum || "const" in schema) return dice.pick(schema.enum ?? [schema.const]);

    const type = dice.pick([schema.type].flat());
    if (type === "string") return this.text();
    if (type === "boolean") return dice.oneIn(2);
    if (type === "null") return null;
    if (type === "number" || type === "integer")
      return dice.pick([schema.minimum ?? 1, schema.maximum ?? 1, dice.pick(ODD_NUMBERS)]);
    if (type === "array") return dice.some(schema.minItems ?? 0, 2, () => inner(schema.items));
    if (type !== "object") return this.value();
    if (!schema.properties)
      return Object.fromEntries(dice.some(0, 2, () => [this.text(), inner(schema.additionalProperties)]));
    const wanted = Object.entries(schema.properties).filter(
      ([name]) => schema.required?.includes(name) || dice.oneIn(4),
    );
    return Object.fromEntries(wanted.map(([name, part]) => [name, inner(part)]));
  }
}

/** Every key and text in some JSON. */
export function wordsOf(json: unknown): string[] {
  const quoted = JSON.stringify(json).match(/"(?:[^"\\]|\\.)*"/g) ?? [];
  return [...new Set(quoted.map((text): string => JSON.parse(text)))].filter((word) => !word.includes("://"));
}

export function inUrl(value: unknown): string {
  return encodeURIComponent((typeof value === "string" ? value : JSON.stringify(value)).toWellFormed());
}
