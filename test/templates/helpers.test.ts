import { describe, expect, test } from "vitest";
import { renderTemplate } from "../../workers/compute/isolate/templates/index.ts";

const data = {
  at: "2025-03-09T16:05:00.000Z",
  day: "2025-03-09",
  tags: ["red", "green", "blue"],
  none: [],
  zero: 0,
  blank: "",
  first: "Sample",
  last: "Person",
};

test.each([
  ['{{formatCurrency 98000 "NGN"}}', "₦98,000"],
  ["{{formatCurrency 1234.5}}", "$1,234.50"],
  ['{{formatCurrency "20" "eur"}} {{formatCurrency 5 "GBP"}} {{formatCurrency 900.4 "JPY"}}', "€20 £5 ¥900"],
  ['{{formatCurrency 5 "CAD"}}|{{formatCurrency nothing "USD"}}|', "CA$5||"],
  ['{{formatDate at "short"}}', "3/9/2025"],
  ['{{formatDate at "long"}}', "Sunday, March 9, 2025"],
  ['{{formatDate at "date"}}', "March 9, 2025"],
  ['{{formatDate at "time"}}', "4:05 PM"],
  ['{{formatDate at "datetime"}}', "March 9, 2025, 4:05 PM"],
  ['{{formatDate at}} {{formatDate at "iso"}}', `${data.at} ${data.at}`],
  ['{{formatDate at "time" timeZone="Asia/Tokyo"}}', "1:05 AM"],
  ['{{formatDate day "date" timeZone="Pacific/Honolulu"}}', "March 9, 2025"],
  ['{{formatDate nothing "long"}}|{{formatDate null}}|{{formatDate "soon"}}', "||soon"],
  ["{{formatNumber 9876543}} {{formatNumber 9876.5 2}} {{formatNumber 2.6 0}}", "9,876,543 9,876.50 3"],
  ['{{uppercase "été"}} {{lowercase "ÉTÉ"}} {{capitalize "été en ville"}}', "ÉTÉ été Été En Ville"],
  ['{{truncate "abcdef" 3}} {{truncate "abc" 3}} {{truncate "😀😀😀" 2 "…"}}', "abc... abc 😀😀…"],
  [
    "{{eq 1 1}} {{eq 1 '1'}} {{ne 1 2}} {{gt 2 1}} {{gte 1 1}} {{lt 2 1}} {{lte 1 1}}",
    "true false true true true false true",
  ],
  ["{{and 1 tags}} {{and 1 1 none}} {{or zero blank}} {{or zero blank 1}} {{not none}}", "true false false true true"],
  ["{{#eq zero 0}}same{{else}}other{{/eq}}", "same"],
  ['{{length tags}} {{length nothing}} {{first tags}} {{last tags}} {{join tags "/"}}', "3 0 red blue red/green/blue"],
  ['{{add "2" 3}} {{subtract 2 3}} {{multiply 2 3}} {{divide 3 2}} {{divide 3 0}}', "5 -1 6 1.5 0"],
  ["{{round 1.005 2}} {{round 2.5}}", "1.01 3"],
  ['{{ifThen tags "some" "no"}} {{ifThen none "some" "no"}}', "some no"],
  ['{{default blank "x"}} {{default zero "x"}} {{coalesce nothing blank "y"}}', "x 0 y"],
  ["{{first}} {{last}}{{#each tags}} {{@first}}{{/each}}", "Sample Person true false false"],
  ["{{#> frame}}{{#*inline 'slot'}}{{first}}{{/inline}}{{/frame}}", "[Sample]"],
])("%s", (template, expected) => {
  expect(renderTemplate(template, data, { partials: { frame: "[{{> slot}}]" } })).toBe(expected);
});

test("a layout can ask whether it was given a body", () => {
  const partials = { layout: "{{#if @partial-block}}{{> @partial-block}}{{else}}empty{{/if}}" };
  expect(renderTemplate("{{> layout}} {{#> layout}}{{@root.first}}{{/layout}}", data, { partials })).toBe(
    "empty Sample",
  );
});

test("a helper of the caller's replaces one of the same name", () => {
  expect(renderTemplate("{{add 1 2}}", {}, { helpers: { add: () => "mine" } })).toBe("mine");
});

describe("no prototype is in reach", () => {
  test.each([
    "{{constructor}}",
    "{{__proto__}}",
    "{{tags.constructor.name}}",
    "{{first.toUpperCase}}",
    "{{toString}}",
    '{{lookup this "constructor"}}',
    '{{#with (lookup tags "__proto__")}}found{{/with}}',
    "{{make.prototype.constructor.name}}",
    "{{@__proto__}}",
  ])("%s", (template) => {
    expect(renderTemplate(template, { ...data, make: class Sample {} })).toBe("");
  });
});

test.each([
  ["a missing variable when strict", "ok\n {{user.name}}", /"user.name" not defined.*line 2, column 4/],
  ["an unknown helper", "{{shout first}}", /Missing helper: "shout"/],
  ["an unknown partial", "{{> constructor}}", /partial constructor could not be found/],
  ["an unknown date style", '{{formatDate at "lnog"}}', /Did you mean "long"/],
  ["a block left open", "{{#if first}}", /Parse error on line 1/],
  ["a partial that calls itself", "{{> loop}}", /deeper than the limit of 200/],
  ["blocks that multiply", `${"{{#each @root.tags}}".repeat(30)}${"{{/each}}".repeat(30)}`, /limit of 2000000 steps/],
])("%s is an error that says so", (_, template, message) => {
  expect(() => renderTemplate(template, data, { strict: true, partials: { loop: "{{> loop}}" } })).toThrow(message);
});
