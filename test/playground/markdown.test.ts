import * as fc from "fast-check";
import { expect, test } from "vitest";
import { type Node, parse } from "../../cli/playground/browser/markdown/parse.ts";

function outline(node: Node): string {
  if (typeof node === "string") return node;
  const { kind, children = [], ...rest } = node as any;
  return `${kind}(${[...Object.values(rest), children.map(outline).join("")].filter((part) => part !== "").join("|")})`;
}

test.each([
  ["**a** *b* _c_ __d__ ~~e~~ ||f||", "strong(a) em(b) em(c) u(d) s(e) spoiler(f)"],
  ["***both***", "strong(em(both))"],
  ["snake_case_name and 2 * 3 * 4", "snake_case_name and 2 * 3 * 4"],
  ["\\*\\*plain\\*\\* \\<@1> \\_x\\_", "**plain** <@1> _x_"],
  ["`**a**` ``a`b``", "code(**a**) code(a`b)"],
  ["```js\n# a\n```\nafter", "codeBlock(# a)after"],
  ["# a\n### b\n-# c\nd # e", "h1(a)h3(b)subtext(c)d # e"],
  ["**# a**", "strong(# a)"],
  ["> a\n> # b\nc", "blockquote(a\nh1(b))c"],
  [">>> a\nb", "blockquote(a\nb)"],
  ["- a\n  - b\n2. c", "item(•|0|a)item(•|1|b)item(2.|0|c)"],
  [
    "[a](https://example.com) https://example.com/a_b_c.",
    "link(https://example.com|a) link(https://example.com/a_b_c|https://example.com/a_b_c).",
  ],
  ["[a](javascript:alert(1)) <b>", "[a](javascript:alert(1)) <b>"],
  ["<@1><@&2><#3> <t:5:R> <:wave:4>", "user(1)role(2)channel(3) time(5|R) :wave:"],
])("%j", (text, expected) => {
  expect(parse(text).map(outline).join("")).toBe(expected);
});

test("any text with its marks escaped comes back as it was", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."*_~|`\\<>@#-[]():. \na1🙂"), maxLength: 60, size: "max" });
  const isKept = (raw: string) =>
    parse(raw.replace(/[^a1\s🙂]/gu, "\\$&"))
      .map(outline)
      .join("") === raw;
  await fc.assert(fc.property(text, isKept), { seed: 1, numRuns: 300 });
});

test.each(["*", "_", "`", "[", "> ", "||a", "**a*", "\\"])("a message full of %j is parsed", (mark) => {
  expect(parse(mark.repeat(4000).slice(0, 4000)).length).toBeGreaterThan(0);
});
