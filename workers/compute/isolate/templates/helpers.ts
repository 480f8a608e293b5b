import { formatCurrency, formatDate, formatNumber, type Locality } from "./formats.ts";
import type { Block, Helper } from "./frame.ts";

type Compute = (args: unknown[], named: Locality) => unknown;

function text(value: unknown): string {
  return String(value ?? "");
}

/** As `#if` sees it: an empty list is false too. */
function isTrue(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** Zero and `false` are values. */
function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null && value !== "";
}

function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function truncate(value: unknown, length: unknown = 50, ending: unknown = "..."): string {
  const characters = [...text(value)];
  return characters.length > Number(length) ? characters.slice(0, Number(length)).join("") + text(ending) : text(value);
}

/** Rounds the decimal as written: 1.005 to two places is 1.01, though its double lies just below the half. */
function round(value: unknown, decimals: unknown = 0): number {
  const scale = 10 ** Number(decimals);
  return Math.round(Number((Number(value) * scale).toPrecision(15))) / scale;
}

const TESTS: Record<string, (args: unknown[]) => boolean> = {
  eq: ([left, right]) => left === right,
  ne: ([left, right]) => left !== right,
  gt: ([left, right]) => (left as number) > (right as number),
  gte: ([left, right]) => (left as number) >= (right as number),
  lt: ([left, right]) => (left as number) < (right as number),
  lte: ([left, right]) => (left as number) <= (right as number),
  and: (args) => args.every(isTrue),
  or: (args) => args.some(isTrue),
  not: ([value]) => !isTrue(value),
};

const VALUES: Record<string, Compute> = {
  formatCurrency: ([value, currency], named) => formatCurrency(value, currency, named),
  formatDate: ([value, style], named) => formatDate(value, style, named),
  formatNumber: ([value, decimals], named) => formatNumber(value, decimals, named),

  uppercase: ([value]) => text(value).toUpperCase(),
  lowercase: ([value]) => text(value).toLowerCase(),
  capitalize: ([value]) => text(value).replace(/(?<=^|\s)\p{Ll}/gu, (letter) => letter.toUpperCase()),
  truncate: ([value, length, ending]) => truncate(value, length, ending),

  length: ([value]) => (typeof value === "string" ? value : itemsOf(value)).length,
  first: ([list]) => itemsOf(list).at(0),
  last: ([list]) => itemsOf(list).at(-1),
  join: ([list, separator = ", "]) => itemsOf(list).join(text(separator)),

  add: ([left, right]) => Number(left) + Number(right),
  subtract: ([left, right]) => Number(left) - Number(right),
  multiply: ([left, right]) => Number(left) * Number(right),
  divide: ([left, right]) => (Number(right) === 0 ? 0 : Number(left) / Number(right)),
  round: ([value, decimals]) => round(value, decimals),

  ifThen: ([condition, yes, no]) => (isTrue(condition) ? yes : no),
  default: ([value, fallback]) => (isPresent(value) ? value : fallback),
  coalesce: (args) => args.find(isPresent),
};

interface Options {
  hash: Locality;
  fn?: Block;
  inverse?: Block;
}

/** Handlebars passes its options last. Used as a block, as in `{{#eq a b}}`, a helper picks a branch. */
function asHelper(compute: Compute): Helper {
  return function (this: unknown, ...args) {
    const { hash, fn, inverse } = args.pop() as Options;
    const value = compute(args, hash);
    if (!fn || !inverse) return value;
    return isTrue(value) ? fn(this) : inverse(this);
  };
}

/** The helpers that Quire adds to the language's own. */
export const VALUE_HELPERS: ReadonlyMap<string, Helper> = new Map(
  Object.entries({ ...TESTS, ...VALUES }).map(([name, compute]) => [name, asHelper(compute)]),
);
