import { colord } from "colord";
import * as fc from "fast-check";
import { fromHtml } from "hast-util-from-html";
import { describe, expect, test } from "vitest";
import { formatValue } from "../../core/view/format.ts";
import { sanitizeHtml } from "../../core/view/sanitize.ts";
import { pathOf, safeMediaUrl, safeUrl } from "../../core/view/urls.ts";
import type { Value } from "../../core/view/values.ts";
import { scaleFor } from "../../workers/pages-runtime/html/chart/scale.ts";
import { themeStyle } from "../../workers/pages-runtime/html/shell/theme.ts";

const SEEDED = { seed: 5, numRuns: 300 };

test.each<[Value, string]>([
  [{ type: "number", value: "9007199254740993" }, "9,007,199,254,740,993"],
  [{ type: "number", value: 0.1 + 0.2 }, "0.3"],
  [{ type: "number", value: 0.00000012 }, "0.00000012"],
  [{ type: "number", value: -0 }, "0"],
  [{ type: "number", value: 42, format: { style: "percent" } }, "42%"],
  [{ type: "number", value: 1200, format: { style: "currency", currency: "JPY" } }, "¥1,200"],
  [{ type: "number", value: 5, format: { style: "currency", currency: "gold", decimals: -3 } }, "5"],
  [{ type: "date", day: "2031-01-01" }, "Jan 1, 2031"],
  [{ type: "date", day: "soon" }, "soon"],
  [{ type: "datetime", iso: "2031-01-01T03:00:00Z" }, "Dec 31, 2030, 5:00 PM"],
  [
    {
      type: "list",
      items: [
        { type: "boolean", value: false },
        { type: "file", name: "a.pdf", url: "/a", bytes: 2048 },
      ],
    },
    "No, a.pdf (2 KB)",
  ],
])("%j reads as %s in Honolulu", (value, text) => {
  expect(formatValue(value, { locale: "en-US", timeZone: "Pacific/Honolulu" }).replace(/\s/g, " ")).toBe(text);
});

describe("addresses", () => {
  test.each(["javascript:x()", " JavaScript:x()", "java\nscript:x()", "data:text/html,x", "vbscript:x", "http://"])(
    "%j is refused",
    (url) => {
      expect([safeUrl(url), safeMediaUrl(url)]).toEqual([undefined, undefined]);
    },
  );

  test.each(["https://example.com/a?b=c", "/main/orders", "mailto:a@example.com"])("%j may be linked to", (url) => {
    expect(safeUrl(url)).toBe(url);
  });

  test("a slug and params stay in their places", () => {
    expect(pathOf("main", { type: "page", slug: "a/b?c", params: { q: "x&y" } })).toBe("/main/a%2Fb%3Fc?q=x%26y");
    expect(pathOf("main", { type: "tool", route: "" })).toBe("/main/tools");
  });
});

describe("the sanitiser", () => {
  const STYLED = '<style>p{color:red}</style><p class="a" style="margin:0"><a href="/x" target="_blank">go</a></p>';

  test.each([
    ['<p onclick="x()">a<script>x()</script></p>', "<p>a</p>"],
    ['<a href=" java&#x09;script:x()">a</a>', "<a>a</a>"],
    ['<iframe src="/x">a</iframe><object data="/x"></object>', ""],
    ['<form action="/x"><input name="a"><button>b</button></form>', "b"],
    ['<img src="data:text/html,x" onerror="x()">', '<img alt="">'],
    ['<meta http-equiv="refresh" content="0"><base href="/x"><link rel="stylesheet" href="/x">', ""],
    ["<svg><style>&lt;/style&gt;&lt;img src=x onerror=x()&gt;</style></svg>", ""],
    ["</template></div></main><b>a", "<b>a</b>"],
  ])("makes %s harmless", (html, safe) => {
    expect([sanitizeHtml(html), sanitizeHtml(html, { keepStyles: true })]).toEqual([safe, safe]);
  });

  test("keeps styles only when asked", () => {
    expect(sanitizeHtml(STYLED)).toBe('<p><a href="/x" target="_blank" rel="noopener noreferrer">go</a></p>');
    expect(sanitizeHtml(STYLED, { keepStyles: true })).toBe(
      STYLED.replace('"_blank"', '"_blank" rel="noopener noreferrer"'),
    );
  });

  test("keeps gauges, and the data attributes that styles select by", () => {
    const gauge = '<progress value="3" max="9"></progress>';
    const html = `<p data-stage="open">${gauge}</p>`;
    expect([sanitizeHtml(html), sanitizeHtml(html, { keepStyles: true })]).toEqual([`<p>${gauge}</p>`, html]);
  });

  test.each([201, 5000])("names its limit for HTML nested %i deep", (depth) => {
    expect(() => sanitizeHtml("<span>".repeat(depth))).toThrow("deeper than the limit of 200");
  });

  test("leaves nothing that runs, however its output is parsed again", async () => {
    const tags = "style svg math table noscript template textarea title select p a xmp".split(" ");
    const pieces = [
      ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`, `&lt;/${tag}&gt;`]),
      "<!--",
      "-->",
      '<p title="',
      '">',
      "<img src=x onerror=x()>",
      "<script>x()</script>",
    ];
    const runs = (node: any): boolean =>
      node.tagName === "script" || node.properties?.onError !== undefined || (node.children ?? []).some(runs);
    const mixtures = fc.array(fc.constantFrom(...pieces), { maxLength: 12 });
    await fc.assert(
      fc.property(mixtures, (parts) => !runs(fromHtml(sanitizeHtml(parts.join(""), { keepStyles: true })))),
      SEEDED,
    );
  });
});

describe("a theme", () => {
  test("keeps text readable whatever its colour", async () => {
    const channel = fc.integer({ min: 0, max: 255 });
    const isReadable = (r: number, g: number, b: number) => {
      const [primary, onPrimary, light, dark] = themeStyle({ primaryColor: `rgb(${r}, ${g}, ${b})` })!.match(/#\w+/g)!;
      return [
        [primary, onPrimary],
        [light, "#f7f7f9"],
        [dark, "#202126"],
      ].every(([text, ground]) => colord(text!).contrast(ground) >= 4.5);
    };
    await fc.assert(fc.property(channel, channel, channel, isReadable), SEEDED);
  });

  test("drops what is no colour or font", () => {
    expect(themeStyle({ primaryColor: "red;}body{display:none", fontFamily: 'x";background:url(/x)' })).toBeUndefined();
    expect(themeStyle({ fontFamily: "'Open Sans', serif" })).toBe('--font:"Open Sans",serif,system-ui,sans-serif');
  });
});

describe("a chart's axis", () => {
  test.each([
    [[0], [0, 1]],
    [[3], [0, 1, 2, 3]],
    [
      [-45, 210],
      [-100, 0, 100, 200, 300],
    ],
    [
      [-8, -2],
      [-8, -6, -4, -2, 0],
    ],
    [[0.9], [0, 0.2, 0.4, 0.6, 0.8, 1]],
  ])("for %j has round ticks", (values, ticks) => {
    expect(scaleFor(values).ticks).toEqual(ticks.map((tick) => expect.closeTo(tick)));
  });

  test("holds every value", async () => {
    const values = fc.array(fc.double({ min: -1e15, max: 1e15, noNaN: true }), { minLength: 1 });
    const fits = (list: number[]) => {
      const { place, ticks } = scaleFor(list);
      return ticks.length <= 8 && list.every((value) => place(value) >= 0 && place(value) <= 100);
    };
    await fc.assert(fc.property(values, fits), SEEDED);
  });
});
