import * as fc from "fast-check";
import { expect, test } from "vitest";
import { SlashCommand } from "../../sdk/discord/commands/command.ts";
import { chatCommandJson, checkCommandList } from "../../sdk/discord/commands/definitions.ts";
import { formatCustomId, parseCustomId } from "../../sdk/discord/pages/custom-id.ts";
import { PermissionsBitField } from "../../sdk/discord/structures/permissions.ts";
import { checkModal } from "../../sdk/discord/wire/check-components.ts";
import { checkMessage } from "../../sdk/discord/wire/check-message.ts";

const text = (length: number, letter = "x") => letter.repeat(length);
const list = <Item>(length: number, make: (n: number) => Item) => Array.from({ length }, (_, n) => make(n));
const button = (n: number, more = {}) => ({ type: 2, style: 1, label: "b", custom_id: `b${n}`, ...more });
const row = (...components: object[]) => ({ type: 1, components });
const select = (more: object) => ({
  components: [row({ type: 3, custom_id: "s", options: [{ label: "a", value: "a" }], ...more })],
});
const layout = (...components: object[]) => ({ flags: 32768, components });
const words = (content: string) => ({ type: 10, content });
const check = ({ files = [], ...body }: any) =>
  checkMessage('Page "sample"', { body: { allowed_mentions: {}, ...body }, files });

test.for<[string, number, (size: number) => object]>([
  ["content", 2000, (n) => ({ content: text(n, "🙂") })],
  ["embeds", 10, (n) => ({ embeds: list(n, () => ({ title: "t" })) })],
  ["title", 256, (n) => ({ embeds: [{ title: text(n) }] })],
  ["description", 4096, (n) => ({ embeds: [{ description: text(n) }] })],
  ["fields", 25, (n) => ({ embeds: [{ fields: list(n, () => ({ name: "n", value: "v" })) }] })],
  ["value", 1024, (n) => ({ embeds: [{ fields: [{ name: "n", value: text(n) }] }] })],
  ["footer", 2048, (n) => ({ embeds: [{ footer: { text: text(n) } }] })],
  ["all embeds", 6000, (n) => ({ embeds: [{ description: text(3000) }, { description: text(n - 3000) }] })],
  ["files", 10, (n) => ({ files: list(n, () => ({ name: "f", bytes: new Uint8Array(1) })) })],
  ["bytes", 10 * 1024 * 1024, (n) => ({ files: [{ name: "f", bytes: new Uint8Array(n) }] })],
  ["rows", 5, (n) => ({ components: list(n, (each) => row(button(each))) })],
  ["a row", 5, (n) => ({ components: [row(...list(n, button))] })],
  ["label", 80, (n) => ({ components: [row(button(0, { label: text(n) }))] })],
  ["custom id", 100, (n) => ({ components: [row(button(0, { custom_id: text(n) }))] })],
  ["placeholder", 150, (n) => select({ placeholder: text(n) })],
  ["options", 25, (n) => select({ options: list(n, (each) => ({ label: "o", value: `${each}` })) })],
  ["components", 40, (n) => layout(...list(n, () => words("w")))],
  ["all components", 4000, (n) => layout(words(text(2000)), words(text(n - 2000)))],
  ["bytes", 10_000, (n) => layout(words(text(3300, "語")), words(text(n - 9900)))],
  ["texts", 3, (n) => layout({ type: 9, components: list(n, () => words("w")), accessory: button(0) })],
  ["gallery", 10, (n) => layout({ type: 12, items: list(n, () => ({})) })],
])("%s: %i passes, and one more is refused with the page, the size and the limit", ([what, limit, make]) => {
  expect(() => check(make(limit))).not.toThrow();
  expect(() => check(make(limit + 1))).toThrow(
    new RegExp(`^Page "sample": (?=.*${what}).* ${limit + 1} .* limit of ${limit}\\.$`),
  );
});

test.for<[object, string]>([
  [{ content: " " }, "empty"],
  [{ content: 5 }, "must be a string"],
  [{ components: [row(button(0), button(0))] }, "used twice"],
  [{ components: [row(button(0, { label: "" }))] }, "label or an emoji"],
  [{ components: [row(button(0), { type: 5, custom_id: "u" })] }, "a row with a select"],
  [select({ options: [] }), "at least 1"],
  [select({ max_values: 2 }), "under its maxValues"],
  [{ ...layout(words("w")), content: "c" }, "no content or embeds"],
  [layout({ type: 17, components: [{ type: 17, components: [words("w")] }] }), "cannot hold a container"],
  [layout({ type: 13, file: { url: "https://example.com/a" } }), "attachment://"],
])("%j is refused: %s", ([body, problem]) => {
  expect(() => check(body)).toThrow(problem);
});

test.for<[object, string]>([
  [{ title: text(46) }, "limit of 45"],
  [{ components: list(6, () => words("w")) }, "limit of 5"],
  [{ components: [{ type: 18, label: "l", component: { type: 5, custom_id: "u", disabled: true } }] }, "disabled"],
  [
    { components: [{ type: 18, label: "l", component: { type: 5, custom_id: "u", min_values: 0 } }] },
    "required: false",
  ],
])("a modal with %j is refused: %s", ([changes, problem]) => {
  expect(() => checkModal({ custom_id: "m", title: "t", components: [words("w")], ...changes })).toThrow(problem);
});

const option = (name: string, more = {}) => ({ type: "STRING", name, description: "d", ...more });
const command = (info: object) =>
  chatCommandJson(new SlashCommand({ name: "c", description: "d", ...info }, { run() {} }));
const choices = list(25, (n) => ({ name: text(100), value: `${n}` }));

test.for<[string, object]>([
  ["lower case", { name: "Two Words" }],
  ["limit of 100", { description: text(101) }],
  ["limit of 25", { options: list(26, (n) => option(`o${n}`)) }],
  ["used twice", { options: [option("a"), option("a")] }],
  ["unknown type", { options: [option("a", { type: "TEXT" })] }],
  ["both choices and autocomplete", { options: [option("a", { choices, autocomplete: true })] }],
  ["limit of 8000", { options: list(4, (n) => option(`o${n}`, { choices })) }],
])("a command is refused: %s", ([problem, info]) => {
  expect(() => command(info)).toThrow(problem);
});

test("two commands of one kind cannot share a name", () => {
  expect(() => checkCommandList([command({}), { type: 2, name: "c" }])).not.toThrow();
  expect(() => checkCommandList([command({}), command({})])).toThrow('"c" is used twice');
});

test("permissions have Discord's bits", async () => {
  const { PermissionFlagsBits } = await import("discord-api-types/v10");
  expect(PermissionFlagsBits).toMatchObject(PermissionsBitField.Flags);
});

test("a custom id reads back as it was written, and no text breaks the parser", async () => {
  const address = fc.record({
    instance: fc.stringMatching(/^\w{1,40}$/),
    revision: fc.nat(),
    control: fc.string({ minLength: 1 }),
  });
  await fc.assert(
    fc.property(address, fc.string(), (written, noise) => {
      expect(parseCustomId(formatCustomId(written))).toEqual({ ...written });
      expect(parseCustomId(`x${noise}`)).toBeUndefined();
    }),
    { seed: 1 },
  );
});
