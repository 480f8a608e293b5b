import { describe, expect, test } from "vitest";
import { requestProblems, specTest } from "../support/discord-spec.ts";
import { button, formWith, label, options, row, useBot, V2 } from "./bot.ts";

const bot = useBot();

const x = (length: number) => "x".repeat(length);
const many = <T>(count: number, make: (name: string) => T) => Array.from({ length: count }, (_, n) => make(`n${n}`));
const embed = (fields: object) => ({ embeds: [{ title: "t", ...fields }] });
const control = (one: object) => ({ components: [row(one)] });
const select = (fields: object) => control({ type: 3, custom_id: "s", options: options("A"), ...fields });
const layout = (...components: object[]) => ({ flags: V2, components });
const display = (content: string) => ({ type: 10, content });
const input = (fields: object = {}) => ({ type: 4, style: 1, custom_id: "a", ...fields });
const modal = (...components: object[]) => ({ custom_id: "m", title: "t", components });
const command = (fields: object) => [{ name: "a", description: "d", ...fields }];
const option = (name: string, fields: object = {}) => ({ type: 3, name, description: "d", ...fields });

/** `inSpec` is false for a limit that Discord's OpenAPI description leaves out or sets wider. */
type Limit = [name: string, most: number, make: (size: number) => unknown, inSpec?: boolean];

const MESSAGE_LIMITS: Limit[] = [
  ["content", 2000, (n) => ({ content: "🙂".repeat(n) }), false],
  ["embeds", 10, (n) => ({ embeds: many(n, (title) => ({ title })) })],
  ["an embed's title", 256, (n) => embed({ title: x(n) })],
  ["an embed's description", 4096, (n) => embed({ description: x(n) })],
  ["an embed's fields", 25, (n) => embed({ fields: many(n, (name) => ({ name, value: "v" })) })],
  ["a field's value", 1024, (n) => embed({ fields: [{ name: "n", value: x(n) }] })],
  ["a footer", 2048, (n) => embed({ footer: { text: x(n) } })],
  ["all embeds", 6000, (n) => ({ embeds: [{ description: x(4000) }, { description: x(n - 4000) }] }), false],
  ["rows", 5, (n) => ({ components: many(n, (name) => row(button(name))) }), false],
  ["buttons in a row", 5, (n) => ({ components: [row(...many(n, button))] })],
  ["a label", 80, (n) => control(button("a", { label: x(n) }))],
  ["a custom id", 100, (n) => control(button("a", { custom_id: x(n) }))],
  ["a placeholder", 150, (n) => select({ placeholder: x(n) })],
  ["options", 25, (n) => select({ options: options(...many(n, String)) })],
  ["an option's text", 100, (n) => select({ options: options(x(n)) })],
  ["V2 components", 40, (n) => layout({ type: 17, components: many(n - 1, display) }), false],
  ["V2 text", 4000, (n) => layout(display(x(2000)), display(x(n - 2000))), false],
  ["a section's texts", 3, (n) => layout({ type: 9, components: many(n, display), accessory: button("a") })],
  ["a gallery", 10, (n) => layout({ type: 12, items: many(n, () => ({ media: { url: "https://example.com/a" } })) })],
];

const MODAL_LIMITS: Limit[] = [
  ["title", 45, (n) => ({ ...modal(label("l", input())), title: x(n) })],
  ["components", 5, (n) => modal(...many(n, (custom_id) => label("l", input({ custom_id })))), false],
  ["label", 45, (n) => modal(label(x(n), input()))],
  ["placeholder", 100, (n) => modal(label("l", input({ placeholder: x(n) })))],
  ["value", 4000, (n) => modal(label("l", input({ value: x(n) })))],
  ["radio options", 10, (n) => modal(label("l", { type: 21, custom_id: "r", options: options(...many(n, String)) }))],
];

const COMMAND_LIMITS: Limit[] = [
  ["name", 32, (n) => command({ name: x(n) })],
  ["description", 100, (n) => command({ description: x(n) })],
  ["options", 25, (n) => command({ options: many(n, option) })],
  ["choices", 25, (n) => command({ options: [option("o", { choices: many(n, (name) => ({ name, value: name })) })] })],
  ["slash commands", 100, (n) => many(n, (name) => ({ name, description: "d" })), false],
  ["user commands", 15, (n) => many(n, (name) => ({ type: 2, name })), false],
];

const takesMessage = async (body: unknown) => (await bot.post(body)).status === 200;
const takesCommands = async (body: unknown) => (await bot.register(...(body as object[]))).status === 200;

function modalProblem(body: unknown): Promise<string | null> {
  bot.answers(9, body);
  return bot.discord
    .user("member")
    .command("go")
    .then(
      () => null,
      (error) => error.message,
    );
}

describe.each([
  ["a message", MESSAGE_LIMITS, takesMessage, (body: unknown) => requestProblems("POST", "/channels/1/messages", body)],
  [
    "a modal",
    MODAL_LIMITS,
    async (body: unknown) => (await modalProblem(body)) === null,
    (data: unknown) => requestProblems("POST", "/interactions/1/t/callback", { type: 9, data }),
  ],
  [
    "a command",
    COMMAND_LIMITS,
    takesCommands,
    (body: unknown) => requestProblems("PUT", "/applications/1/commands", body),
  ],
] as const)("%s", (_, limits, takes, problemsInSpec) => {
  test.each(limits)("%s: at most %i", async (_, most, make) => {
    expect([await takes(make(most)), await takes(make(most + 1))]).toEqual([true, false]);
  });

  specTest("has the same limits in Discord's OpenAPI description", () => {
    for (const [name, most, make, inSpec = true] of limits) {
      expect(problemsInSpec(make(most)), name).toEqual([]);
      expect(problemsInSpec(make(most + 1)).length > 0, name).toBe(inSpec);
    }
  });
});

test.each([
  [{}, "Cannot send an empty message (50006)"],
  [{ content: " \n" }, "Cannot send an empty message"],
  [{ content: "\ud83d" }, "half of a surrogate pair"],
  [{ components: [row(button("a"), button("a"))] }, 'cannot be duplicated: "a"'],
  [{ components: [row(button("a"), { type: 5, custom_id: "u" })] }, "up to 5 buttons, or one select"],
  [control(button("a", { style: 5 })), "style 5 takes url"],
  [control(button("a", { label: "" })), "A label or an emoji is required"],
  [control(button("a", { emoji: { name: "smile" } })), "Invalid emoji"],
  [control({ type: 2, style: 5, label: "a", url: "javascript:void 0" }), "Not a well formed URL"],
  [select({ options: options("A", "A") }), "option value is already used"],
  [select({ max_values: 2 }), "fewer options than max_values"],
  [{ components: [display("a")] }, "without the IS_COMPONENTS_V2 flag"],
  [{ ...layout(display("a")), content: "a" }, "content: Cannot be used with"],
  [layout({ type: 17, components: [{ type: 17, components: [display("a")] }] }), "components.0.components.0.type"],
  [layout({ type: 13, file: { url: "attachment://gone.txt" } }), "attachment://gone.txt) was not found"],
  [layout(display("漢".repeat(3500))), "500: Internal Server Error"],
  [{ content: "a", allowed_mentions: { parse: ["users"], users: ["1"] } }, "parse must not name"],
])("a message is refused: %#", async (body, problem) => {
  await bot.post(body);
  expect(bot.discord.calls.at(-1)!.problem).toContain(problem);
});

test.each([
  [modal(label("l", input({ value: "abc", max_length: 2 }))), "value must be between 0 and 2"],
  [modal(label("l", input()), label("m", input())), "cannot be duplicated"],
  [modal(label("l", { type: 5, custom_id: "u", disabled: true })), "Nothing in a modal can be disabled"],
  [modal(label("l", { type: 5, custom_id: "u", min_values: 0 })), "at least 1 when the component is required"],
  [modal(row(input())), "needs a label"],
  [modal(row(button("a"))), "components.0.components.0"],
])("a modal is refused: %#", async (body, problem) => {
  expect(await modalProblem(body)).toContain(problem);
});

test.each([
  [command({ name: "Upper" }), '"Upper" is invalid'],
  [command({ type: 2 }), "A menu has no description"],
  [command({ options: [option("a"), option("b", { required: true })] }), "Required options must be placed before"],
  [command({ options: [option("a"), option("b", { type: 1 })] }), "cannot be mixed"],
  [
    command({ options: [option("a", { autocomplete: true, choices: [{ name: "n", value: "v" }] })] }),
    "both choices and",
  ],
  [command({ options: [option("a", { type: 4, choices: [{ name: "n", value: "v" }] })] }), "not of the option's type"],
  [
    command({ options: many(2, (name) => option(name, { choices: many(25, () => ({ name: x(99), value: x(99) })) })) }),
    "8000",
  ],
  [[...command({}), ...command({})], "must be unique"],
])("a command is refused: %#", async (body, problem) => {
  await bot.register(...body);
  expect(bot.discord.calls.at(-1)!.problem).toContain(problem);
});

test("a refusal has Discord's tree of errors", async () => {
  expect((await bot.post(embed({ title: x(257) }))).body).toEqual({
    code: 50035,
    message: "Invalid Form Body",
    errors: {
      embeds: { 0: { title: { _errors: [{ code: expect.any(String), message: expect.stringContaining("256") }] } } },
    },
  });
});

test("a file may be 10 MiB, and a message may have 10", async () => {
  const sized = (bytes: number) => bot.post(formWith({}, { "a.bin": new Uint8Array(bytes) }));
  const counted = (count: number) => bot.post(formWith({}, Object.fromEntries(many(count, (name) => [name, "x"]))));
  const answers = [await sized(10 * 2 ** 20), await sized(10 * 2 ** 20 + 1), await counted(10), await counted(11)];
  expect(answers.map(({ body }) => body.code)).toEqual([undefined, 40005, undefined, 50035]);
});
