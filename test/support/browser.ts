import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll } from "vitest";

// The headless shell is the same Chromium without its windows, at half the cost.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const HOW_TO_GET = "No browser found: install Chromium (`apt-get install chromium`) or set CHROMIUM_PATH to one.";

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = (process.env.CHROMIUM_PATH ? [process.env.CHROMIUM_PATH] : onPath).find((path) => existsSync(path));
  if (!found) throw new Error(HOW_TO_GET);
  return found;
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
}

/** A tab that can reach loopback only, and remembers what went wrong in it. */
export type Tab = Page & { problems: string[] };

export async function openTab(browser: Browser, options: BrowserContextOptions = {}): Promise<Tab> {
  const context = await browser.newContext({ locale: "en-US", timezoneId: "UTC", ...options });
  context.setDefaultTimeout(20_000);
  await context.route(
    (url) => url.hostname !== "127.0.0.1" && url.hostname !== "localhost",
    (route) => route.fulfill({ status: 204 }),
  );
  const tab = Object.assign(await context.newPage(), { problems: [] as string[] });
  tab.on("console", (message) => message.type() === "error" && tab.problems.push(message.text()));
  tab.on("pageerror", (error) => tab.problems.push(error.message));
  return tab;
}

/** One browser for all the tests of a file. Each tab has its own cookies, and closes when its test ends. */
export function useBrowser(): (options?: BrowserContextOptions) => Promise<Tab> {
  let browser: Browser | undefined;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterEach(() => Promise.all(browser?.contexts().map((context) => context.close()) ?? []));
  afterAll(() => browser?.close());
  return (options) => openTab(browser!, options);
}

/** What axe finds wrong with the page, a line for each rule. */
export async function accessibilityProblems(page: Page): Promise<string[]> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate<any>("axe.run({ iframes: false, resultTypes: ['violations'] })");
  return violations.map((rule: any) => `${rule.id}: ${rule.nodes.map((node: any) => node.html).join(" | ")}`);
}

export function scrollsSideways(page: Page): Promise<boolean> {
  return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth");
}
