import { request } from "node:http";
import type { BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { accessibilityProblems, scrollsSideways, type Tab, useBrowser } from "../support/browser.ts";
import { useQuire } from "../support/quire.ts";
import { button, formWith, row, ScriptedBot } from "./bot.ts";
import { CLASSIC, COMMANDS, FILES, LAYOUT, MODAL, SELECT_MODAL } from "./samples.ts";

// Quire serves the screen, and a scripted bot takes the interactions.
const quire = useQuire();
const newTab = useBrowser();
const bot = new ScriptedBot();

beforeAll(async () => {
  await quire.discord.commands();
  await bot.start(quire.discord);
  await bot.register(...COMMANDS);
  quire.discord.rules.rateLimits = false;
});
afterAll(() => bot.stop());

let rooms = 0;

/** The screen on a new, empty channel. */
async function open(options?: BrowserContextOptions) {
  const channel = quire.discord.channel(`room-${++rooms}`);
  bot.received.length = 0;
  bot.answers(4, { content: "Done" });
  const tab = await newTab(options);
  await tab.goto(`${quire.server.playgroundUrl}?channel=${channel.id}`);
  await tab.getByText("Nothing here yet").waitFor();
  return { tab, channel, box: tab.getByRole("combobox", { name: "Message or command" }), log: tab.getByRole("log") };
}

const press = (tab: Tab, name: string | RegExp) => tab.getByRole("button", { name, exact: true }).click();
const received = (type: number) => quire.discord.waitFor(() => bot.received.findLast((one) => one.type === type));

async function runGo(tab: Tab) {
  await tab.getByRole("combobox", { name: "Message or command" }).fill("/go");
  await tab.keyboard.press("Enter");
}

test("a command is typed by keyboard, with hints, autocomplete and a file", async () => {
  const { tab, box, log } = await open();
  bot.answer = ({ type }) =>
    type === 4
      ? {
          type: 8,
          data: {
            choices: [
              { name: "Black tea", value: "b" },
              { name: "Green tea", value: "g" },
            ],
          },
        }
      : { type: 4, data: { content: "Added" } };
  await box.pressSequentially("/ord");
  await tab.getByRole("option", { name: "/order add" }).waitFor();
  await box.press("Tab");
  await tab.getByRole("option", { name: "Green tea" }).waitFor();
  expect(await accessibilityProblems(tab)).toEqual([]);
  await box.press("ArrowDown");
  await box.press("Enter");
  await expect.poll(() => box.inputValue()).toBe("/order add item:Green tea count:");

  await box.pressSequentially("2 fo");
  await box.press("Tab");
  await box.pressSequentially("gue");
  await box.press("Enter");
  await box.pressSequentially("photo:");
  await tab
    .getByLabel("File for photo")
    .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("abc") });
  await expect.poll(() => box.inputValue()).toContain("photo:a.txt");
  await box.press("Enter");
  await log.getByText("Added").waitFor();

  const { options, resolved } = (await received(2)).data;
  const [item, count, user, photo] = options[0].options.map(({ value }: any) => value);
  expect([item, count, resolved.users[user].username, resolved.attachments[photo].size]).toEqual(["g", 2, "guest", 3]);
  expect(tab.problems).toEqual([]);
});

test("clicks and picks reach the bot, and its edits show at once", async () => {
  const { tab, channel, log } = await open();
  const { body: message } = await bot.post(formWith(CLASSIC, FILES), channel);
  bot.answer = ({ data }) => ({ type: 7, data: { content: `Got ${data.custom_id} ${data.values?.length ?? 0}` } });
  await press(tab, "Ship");
  await log.getByText("Got ship 0").waitFor();

  await tab.getByRole("button", { name: "Size" }).press("Enter");
  await tab.locator(":focus", { hasText: "Small" }).waitFor();
  await tab.keyboard.press("ArrowDown");
  await tab.keyboard.press("Enter");
  await log.getByText("Got size 1").waitFor();
  expect((await received(3)).data.values).toEqual(["large"]);

  await press(tab, "Who");
  await log.getByLabel("Sample Guest").check();
  await log.getByLabel("@Staff").check();
  expect(await accessibilityProblems(tab)).toEqual([]);
  await press(tab, "Done");
  await log.getByText("Got who 2").waitFor();

  await bot.rest("PATCH", `/channels/${channel.id}/messages/${message.id}`, { content: "From outside" });
  await log.getByText("From outside").waitFor();
});

test("modals take every kind of input, and stay open when the submission fails", async () => {
  const { tab, channel, log } = await open({ viewport: { width: 360, height: 740 } });
  const dialog = tab.getByRole("dialog");
  bot.answers(9, MODAL);
  await runGo(tab);
  await dialog.getByLabel("Notes").fill("Two\nlines");
  await press(tab, "Submit");
  await dialog.getByText('"Speed" is required').waitFor();
  expect(await accessibilityProblems(tab)).toEqual([]);

  await dialog.getByLabel("Fast").check();
  await dialog.getByLabel("Card").check();
  await dialog.getByLabel("Paid").uncheck();
  await dialog.getByLabel("Receipt").setInputFiles({ name: "r.txt", mimeType: "text/plain", buffer: Buffer.from("r") });
  bot.answers(4, { content: "Saved" });
  await press(tab, "Submit");
  await log.getByText("Saved").waitFor();
  const submitted = async () =>
    (await received(5)).data.components.map(({ component }: any) => component?.values ?? component?.value);
  expect(await submitted()).toEqual(["Two\nlines", "fast", ["card"], false, [expect.any(String)]]);

  await dialog.waitFor({ state: "detached" });
  bot.answers(9, SELECT_MODAL);
  await runGo(tab);
  await dialog.getByLabel("Owner").selectOption({ label: "Sample Guest" });
  await dialog.getByLabel("Size").selectOption({ label: "Small" });
  await dialog.getByLabel("Why").fill("Typed");
  // A message that arrives meanwhile must not undo what has been filled in.
  await bot.post({ content: "Meanwhile" }, channel);
  await tab.getByText("Meanwhile").waitFor();
  bot.answers(4, { content: "Assigned" });
  await dialog.getByLabel("Why").press("Enter");
  await log.getByText("Assigned").waitFor();
  expect((await submitted()).slice(1, 3)).toEqual([[quire.discord.user("guest").id], ["small"]]);
  expect((await received(5)).data.components[3].components[0].value).toBe("Typed");
});

test("each user sees their own ephemeral messages, commands and DM", async () => {
  const { tab, box, log } = await open();
  bot.answers(4, { content: "For your eyes", flags: 64 });
  await runGo(tab);
  await log.getByText("Only you can see this").waitFor();

  await press(tab, /^Sample Member/);
  await log.getByText("You are Sample Member").waitFor();
  expect(await log.innerText()).not.toMatch(/For your eyes|\/purge/);

  await press(tab, "Quire");
  await tab.getByRole("heading", { name: "Quire" }).waitFor();
  await box.fill("/go");
  await box.press("Enter");
  await log.getByText("For your eyes").waitFor();
  expect((await received(2)).user.username).toBe("member");
  await press(tab, "Dismiss message");
  await log.getByText("Nothing here yet").waitFor();
});

test("menus run commands on messages and users, and change roles", async () => {
  const { tab, box, log } = await open();
  await box.fill("Quote me");
  await box.press("Enter");
  await log.getByText("Quote me").click({ button: "right" });
  await press(tab, "Quote it");
  await log.getByText("used Quote it").waitFor();

  await press(tab, "Menu for Sample Guest");
  await tab.getByRole("checkbox", { name: "Staff" }).check();
  await tab.getByRole("button", { name: "Sample Guest Staff" }).waitFor();
  await press(tab, "Greet");
  await log.getByText("used Greet").waitFor();
  expect(Object.values((await received(2)).data.resolved.members)).toMatchObject([{ roles: ["200000000000000002"] }]);
});

test("Enter on an unfinished command asks for its next option", async () => {
  const { box } = await open();
  await box.fill("/order add count:1");
  await box.press("Enter");
  await expect.poll(() => box.inputValue()).toBe("/order add count:1 item:");
});

test("a failure says why, and gives the line back", async () => {
  const { tab, box } = await open();
  bot.answers(4, { components: [row(button("a", { label: "x".repeat(81) }))] });
  await runGo(tab);
  await tab
    .getByRole("alert")
    .getByText(/components.0.components.0.label: Must be between 0 and 80/)
    .waitFor();
  await expect.poll(() => box.inputValue()).toBe("/go");
  await tab.getByRole("complementary").getByText("Sample Admin · Failed").click();
  await tab.getByRole("complementary").getByText('"application_id"').waitFor();
});

test("a message's text stays text", async () => {
  const { tab, channel, log } = await open();
  const content = '<img src=x onerror="alert(1)"> [a](javascript:alert(1)) <script>alert(1)</script>';
  await bot.post({ content, embeds: [{ title: content, footer: { text: content } }] }, channel);
  await expect.poll(() => log.getByText(content).count()).toBe(3);
  expect([await log.locator("img, a, script").count(), tab.problems]).toEqual([0, []]);
});

test.each([
  ["wide and light", { viewport: { width: 1280, height: 900 }, colorScheme: "light" }],
  ["narrow and dark", { viewport: { width: 360, height: 740 }, colorScheme: "dark" }],
] as const)("embeds, files and layouts are drawn, %s", async (_, options) => {
  const { tab, channel, log } = await open(options);
  await bot.post(formWith(CLASSIC, FILES), channel);
  await bot.post(formWith(LAYOUT, FILES), channel);
  await press(tab, "Spoiler");
  const text = await log.innerText();
  for (const part of ["@Sample Member", "November 14, 2023", "Sample Due", "Three are due", "hidden", "report.csv"])
    expect(text).toContain(part);
  await expect
    .poll(() => log.locator("img").evaluateAll((all) => all.map((image: any) => image.naturalWidth)))
    .toEqual([120, 120, 120]);
  expect(await log.evaluate((element) => element.scrollWidth <= element.clientWidth)).toBe(true);
  expect([await scrollsSideways(tab), await accessibilityProblems(tab), tab.problems]).toEqual([false, [], []]);
});

test("on a phone, the channels are in a drawer", async () => {
  const { tab } = await open({ viewport: { width: 360, height: 740 } });
  await press(tab, "Channels and people");
  await press(tab, "forum");
  await tab.getByRole("heading", { name: "Posts" }).waitFor();
  expect(await tab.getByRole("navigation").isVisible()).toBe(false);
});

test("Sign in with Discord works through the stand-in", async () => {
  await quire.api.post("/users", {
    email: "member@example.com",
    roles: ["admin"],
    discordId: quire.discord.user("member").id,
  });
  const tab = await newTab();
  const statusOfApi = async () => (await tab.context().request.get(`${quire.api.base}/users`)).status();
  await tab.goto(`${quire.url}/_/sign-in/discord`);
  expect([await statusOfApi(), await accessibilityProblems(tab)]).toEqual([401, []]);
  await tab.getByRole("link", { name: "Sample Member" }).click();
  await tab.waitForURL(({ origin }) => origin === quire.url);
  expect(await statusOfApi()).toBe(200);
});

describe("other sites", () => {
  const statusOf = (path: string, headers: Record<string, string>) =>
    new Promise((resolve, reject) => {
      request(quire.server.playgroundUrl + path, { headers }, (response) => resolve(response.resume().statusCode))
        .on("error", reject)
        .end();
    });
  const own = { "Quire-Playground": "1" };

  test.each([
    ["/api/snapshot", own, 200],
    ["/api/snapshot", { ...own, Host: "localhost:8787", Origin: "http://localhost:8787" }, 200],
    ["/api/snapshot", {}, 403],
    ["/api/snapshot", { ...own, Origin: "https://example.com" }, 403],
    ["/api/snapshot", { ...own, Origin: "null" }, 403],
    ["/api/snapshot", { ...own, Host: "example.com" }, 403],
    ["/api/snapshot", { ...own, Host: "localhost.example.com", "X-Forwarded-Host": "localhost" }, 403],
    ["", { Host: "example.com" }, 403],
  ])("%s with %j is %i", async (path, headers, status) => {
    expect(await statusOf(path, headers)).toBe(status);
  });

  test("an uploaded page cannot run as the playground", async () => {
    const { body } = await bot.post(formWith({}, { "page.html": "<script>1</script>" }));
    const response = await fetch(quire.server.playgroundUrl + new URL(body.attachments[0].url).pathname);
    expect(response.headers.get("Content-Security-Policy")).toMatch(/^sandbox;/);
  });
});
