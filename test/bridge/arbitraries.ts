import * as fc from "fast-check";
import type { View } from "../../core/view/view.ts";

const FRAGMENTS = [
  ..."* ** _ ~~ || ` ``` \\ [ ] ( ) < > # -# > \n \n\n @ @everyone <@1> <@&2> <#3> <t:1> &lt;@4&gt; 🌱 é 字 \ud83c \u202e".split(
    " ",
  ),
  ...["word ", " ", "- ", "[a](https://example.com/b)", "https://example.com/a_b", "<b>x</b>", "| a |\n|-|\n| b |"],
];

const phrase = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 8 }).map((parts) => parts.join(""));
/** Mostly short, and now and then far past any of Discord's limits. */
export const text = fc.tuple(phrase, fc.constantFrom(1, 1, 1, 1, 12, 400)).map(([words, times]) => words.repeat(times));

const maybe = <Value>(arbitrary: fc.Arbitrary<Value>) => fc.option(arbitrary, { nil: undefined });
const many = <Value>(arbitrary: fc.Arbitrary<Value>, maxLength: number) =>
  fc.array(arbitrary, { maxLength, size: "max" });
const typed = (type: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record({ type: fc.constant(type), ...fields });
const keyed = (arbitrary: fc.Arbitrary<object>, most: number, key = "key") =>
  many(arbitrary, most).map((items) => items.map((item, index) => ({ ...item, [key]: `k${index}` })));

const url = fc.oneof(
  text,
  text.map((path) => `https://example.com/${path}`),
  fc.constant("javascript:void(0)"),
);
const tone = fc.constantFrom("gray", "red", "green");
const number = fc.double({ noNaN: true, noDefaultInfinity: true });
const target = fc.oneof(typed("url", { url }), typed("page", { slug: text }));
const action = fc.oneof(typed("link", { label: text, to: target }), typed("command", { label: text, command: text }));
const actions = maybe(many(action, 3));
const scalar = fc.oneof(
  typed("empty", {}),
  typed("text", { text, style: maybe(fc.constant("code")) }),
  typed("markdown", { text }),
  typed("number", { value: number }),
  typed("datetime", { iso: fc.oneof(text, fc.constant("2027-01-02T03:04:05Z")) }),
  typed("badge", { text, tone }),
  typed("file", { name: text, url }),
  typed("link", { label: typed("text", { text }), to: target }),
  typed("json", { value: many(text, 3) }),
);
const value = fc.oneof({ weight: 8, arbitrary: scalar }, typed("list", { items: many(scalar, 4) }));
const labelled = fc.record({ label: text, value });
const card = fc.record({
  title: text,
  subtitle: maybe(text),
  open: maybe(action),
  actions,
  move: maybe(text),
  at: value,
});
const option = fc.record({ value: text, label: text, description: maybe(text) });
const filters = keyed(
  fc.record({ type: fc.constantFrom("select", "text", "date"), label: text, value: text, options: many(option, 30) }),
  7,
  "param",
);

const node = (type: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  typed(type, { title: maybe(text), description: maybe(text), actions, ...fields });

const table = node("table", {
  columns: keyed(fc.record({ label: text, sortable: fc.boolean() }), 15),
  rows: keyed(fc.record({ cells: many(fc.record({ value }), 6), open: maybe(action), actions }), 30),
  sort: maybe(fc.constant({ param: "sort", value: "k0" })),
  search: maybe(fc.record({ param: fc.constant("q"), value: text })),
  filters: maybe(filters),
});

const input = typed("input", {
  input: fc.constantFrom("text", "number", "slider", "boolean", "date", "datetime", "select", "file", "rich-text"),
  label: text,
  help: maybe(text),
  placeholder: maybe(text),
  error: maybe(text),
  required: fc.boolean(),
  multiple: fc.boolean(),
  maxLength: maybe(fc.nat(5000)),
  value: many(text, 1),
  options: many(option, 30),
  stored: many(option, 1),
  maxBytes: fc.constant(1000),
});

const nodes = fc.oneof(
  table,
  node("cards", { cards: keyed(card, 30) }),
  node("feed", { entries: keyed(card, 10) }),
  node("fields", { fields: many(labelled, 30) }),
  node("metrics", { metrics: many(labelled, 30) }),
  node("form", {
    children: keyed(input, 8, "name"),
    submit: many(typed("command", { label: text, command: text }), 7),
  }),
  node("chart", {
    chart: fc.constantFrom("bar", "pie"),
    categories: many(text, 30),
    series: many(fc.record({ label: text, values: many(fc.option(number), 30) }), 3),
  }),
  node("board", { columns: keyed(fc.record({ label: text, tone, total: fc.nat(9), cards: keyed(card, 2) }), 30) }),
  node("calendar", {
    span: fc.constant({ param: "span", value: "month" }),
    anchor: fc.constant({ param: "date", value: "2027-01-01" }),
    days: many(fc.record({ day: fc.constant("2027-01-02"), events: keyed(card, 3), more: fc.nat(1) }), 12),
  }),
  node("progress", { value: maybe(number), target: maybe(number) }),
  node("filters", { filters }),
  node("heading", {}),
  node("markdown", { text }),
  node("html", { html: text }),
  node("code", { code: text, language: maybe(text) }),
  node("tree", { data: many(text, 5) }),
  node("image", { url, alt: maybe(text), caption: maybe(text) }),
  node("video", { url, alt: maybe(text), caption: maybe(text) }),
  node("notice", { level: fc.constant("info"), message: text }),
);

export const view = fc.record({
  title: text,
  description: maybe(text),
  actions: maybe(many(action, 30)),
  sections: fc.tuple(fc.record({ id: fc.constant("main"), title: maybe(text), nodes: keyed(nodes, 5, "id") })),
}) as unknown as fc.Arbitrary<View>;
