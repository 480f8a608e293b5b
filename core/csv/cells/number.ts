import type { Rules } from "../../collections/property.ts";
import { type CellReader, type Reading, tidy, type Value } from "./reading.ts";

const CODES = Intl.supportedValuesOf("currency").join("|");
const WORDS = "[Ee]ur(?:os?)?|usd|gbp|[Kk]r\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?|Rp|lei|円|元|원";
/** The cent sign is left out: 50¢ is not 50. */
const SIGN = `(?:US|CA|AU|NZ|HK|MX|NT|[ACRS])?(?!¢)\\p{Sc}|${CODES}|${WORDS}`;
const CURRENCY = new RegExp(`^([-+(]? ?)(${SIGN}) ?| ?(${SIGN})(\\)?)$`, "u");
const NEGATIVE = /^- ?(.+)$|^\( ?(.+?) ?\)$|^(.*\d) ?-$/;
const CREDIT_OR_DEBIT = /\d ?(?:CR|DR|DB|[CDSH])\.?$/i;
const WHOLE = /^-?\d{1,15}$/;
const LONGEST_NUMBER = 400;

/** Digits in groups of three, or in India of two and then three, or not grouped at all. */
function notation(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:([${group}])\\d{3}(?:\\2\\d{3})*|(?:,\\d\\d)+,\\d{3})`;
  return new RegExp(`^(${grouped}|\\d*)(?:[${decimal}](\\d*))?(?:e([-+]?\\d+))?$`, "i");
}

const NOTATIONS = { point: notation(".", ", '’"), comma: notation(",", ". '’") };
const NOT_A_NUMBER = { problem: "is not a number" };

export function currencyIn(text: string): string | undefined {
  const [, , before, after] = CURRENCY.exec(tidy(text)) ?? [];
  return before ?? after;
}

export const readNumber: CellReader = (cell, rules, options): Reading => {
  if (WHOLE.test(cell)) return { value: Number(cell) };
  if (cell.length > LONGEST_NUMBER) return NOT_A_NUMBER;
  const bare = tidy(cell).replace(CURRENCY, "$1$4").trim();
  // The accounting format of spreadsheets shows zero as a dash beside the currency.
  if (bare === "-" && currencyIn(cell)) return { value: 0 };
  const isPercent = /% ?\)?$/.test(bare);
  const signed = bare.replace(/ ?%(?= ?\)?$)/, "").replace(/(?<=\d)[.,]--?$/, "");
  const negative = NEGATIVE.exec(signed)?.slice(1).find(Boolean);
  const digits = negative ?? signed.replace(/^\+ ?/, "");

  const percent = isPercent ? (options.percent ?? percentScale(rules)) : "number";
  const answers: Record<string, Value> = {};
  for (const [answer, pattern] of Object.entries(NOTATIONS)) {
    const [, grouped = "", , fraction = "", exponent = "0"] = pattern.exec(digits) ?? [];
    const whole = grouped.replace(/\D/g, "");
    if (whole + fraction === "") continue;
    // Moving the exponent is exact where dividing by 100 is not.
    const size = Number(`${whole}.${fraction}e${Number(exponent) - (percent === "fraction" ? 2 : 0)}`);
    if (!Number.isFinite(size)) return { problem: "is too large for a number" };
    if (/^0*$/.test(fraction) && !/e/i.test(digits) && !isPercent && !holdsExactly(size, whole)) {
      return { problem: "has more digits than a number can hold. Make the field a string" };
    }
    answers[answer] = { value: negative ? -size : size };
  }

  const { point, comma } = answers;
  if (!point && !comma) {
    if (!CREDIT_OR_DEBIT.test(bare)) return NOT_A_NUMBER;
    return { problem: "is not a number. If its letters mean credit or debit, write a sign in their place" };
  }
  if (!percent)
    return { problem: "could be stored as it stands or divided by 100. Set percent=number or percent=fraction" };
  if (point && comma && rules.integer && !options.decimal) {
    const wholes = [point, comma].filter(({ value }) => Number.isInteger(value));
    if (wholes.length === 1 && wholes[0]) return wholes[0];
  }
  return { question: "decimal", answers };
};

function holdsExactly(number: number, digits: string): boolean {
  return BigInt(number) === BigInt(digits) || String(number) === digits;
}

/** Pages show 42 as 42%, so a field that is marked as a percentage holds the number as it stands. */
function percentScale({ format, integer, maximum }: Rules & { format?: string }): "number" | "fraction" | undefined {
  if (maximum === 1) return "fraction";
  return format?.startsWith("percent") || integer || maximum === 100 ? "number" : undefined;
}
