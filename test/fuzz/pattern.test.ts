import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compilePattern } from "../../core/collections/pattern.ts";
import { IS_LONG, SEED } from "../support/dice.ts";

const LEAVES = [
  "a",
  "b",
  "😀",
  ".",
  "\\w",
  "\\s",
  "[^a]",
  "[a-c😀]",
  "\\p{Lu}",
  "\\-",
  "\\x61",
  "\\c",
  "{",
  "]",
  "\\1",
];
const { pattern } = fc.letrec<{ pattern: string; part: string }>((tie) => ({
  pattern: fc.array(tie("part"), { maxLength: 4 }).map((parts) => parts.join("")),
  part: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES, "^", "$", "\\b", "|"),
    fc.tuple(fc.constantFrom(...LEAVES), fc.constantFrom("*", "+", "?", "{2}", "+?")).map((parts) => parts.join("")),
    fc
      .tuple(
        fc.constantFrom("(?:", "(?:", "(?=", "(?!", "(?<=", "(?<!"),
        tie("pattern"),
        fc.constantFrom(")", ")", ")*", ")+", "){1,2}", "){2,}"),
      )
      .map((parts) => parts.join("")),
  ),
}));
const text = fc.string({ unit: fc.constantFrom("a", "a", "b", "C", " ", "\n", "-", "😀"), maxLength: 6 });

function native(source: string): RegExp | undefined {
  for (const flags of ["uy", "y"]) {
    try {
      return new RegExp(source, flags);
    } catch {}
  }
}

test("a collection's pattern matches what a RegExp matches", async () => {
  const agrees = fc.property(pattern, fc.array(text, { minLength: 5 }), (source, texts) => {
    const expression = native(source);
    fc.pre(expression !== undefined);
    const matches = compilePattern(source);
    for (const value of texts) {
      // V8 also tries the middle of a surrogate pair, which the standard does not.
      const units = expression!.unicode ? [...value] : value.split("");
      const starts = Array.from({ length: units.length + 1 }, (_, count) => units.slice(0, count).join("").length);
      const isFound = starts.some((lastIndex) => Object.assign(expression!, { lastIndex }).test(value));
      expect(matches(value), JSON.stringify(value)).toBe(isFound);
    }
  });
  await fc.assert(agrees, { seed: SEED, numRuns: IS_LONG ? 20_000 : 500 });
});

test.each(["^(a+)+$", "^(a|a)*$", "^(\\w+\\s?)*$", "^\\S+a\\S+a\\S+b$", "(?:){999999999}b", "(?=.*b)a"])(
  "%s does not hang on a text that nearly matches",
  (source) => {
    for (const length of [50, 100_000]) expect(compilePattern(source)(`${"a".repeat(length)}!`)).toBeFalsy();
  },
);

test("a backreference is refused", () => {
  expect(() => compilePattern("(a)\\1")).toThrow("must not have a backreference (\\1)");
});
