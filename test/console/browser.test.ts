import type { Locator } from "playwright-core";
import { expect, test } from "vitest";
import { accessibilityProblems, scrollsSideways, type Tab, useBrowser } from "../support/browser.ts";
import { addUser, signIn } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { PARTS, SALES_CSV } from "./support.ts";

const quire = useQuire();
const newTab = useBrowser();

async function expectSound(tab: Tab) {
  expect(await accessibilityProblems(tab)).toEqual([]);
  expect(await scrollsSideways(tab)).toBe(false);
  expect(tab.problems).toEqual([]);
}

async function asAdmin(width = 1280) {
  const api = await quire.workspace();
  const tab = await newTab({ viewport: { width, height: 800 } });
  await signIn(tab, api, await addUser(api, { roles: ["admin"] }));
  return { api, tab, base: `${quire.url}/_/console/${api.slug}` };
}

test("a newcomer gets from a CSV file to a published dashboard in six clicks, typing nothing", async () => {
  const tab = await newTab();
  await tab.goto(`${quire.url}/_/console`);
  await tab.getByLabel("Admin token").fill(quire.server.adminToken);
  await tab.keyboard.press("Enter");
  let clicks = 0;
  async function click(target: Locator) {
    await target.waitFor();
    await expectSound(tab);
    clicks++;
    await target.click();
  }

  const choosing = tab.waitForEvent("filechooser");
  await click(tab.getByLabel("CSV file"));
  await (await choosing).setFiles({ name: "sales.csv", mimeType: "text/csv", buffer: Buffer.from(SALES_CSV) });
  await click(tab.getByRole("button", { name: "Preview" }));
  await click(tab.getByRole("button", { name: "Import and make a dashboard" }));
  await click(tab.getByRole("link", { name: "Publish" }));
  await click(tab.getByRole("button", { name: "Publish now" }));
  await click(tab.getByRole("link", { name: "View page" }));

  await tab.waitForURL("**/main/sales-dashboard");
  expect(await tab.locator("#main").innerText()).toMatch(/Sum of amount\s+23,700.*Closed on, by week.*By region/s);
  expect(clicks).toBe(6);
  await tab.getByRole("link", { name: "Console" }).click();
  await tab.getByRole("heading", { name: "Overview" }).waitFor();
});

test.for([1280, 360])("at %i px, the preview follows the typing, and an error opens its fold", async (width) => {
  const { api, tab, base } = await asAdmin(width);
  await api.post("/collections", PARTS);
  await api.post("/pages", { name: "Stock", pageType: "dashboard", collection: "parts" });
  await tab.goto(`${base}/pages/stock/block?id=split`);
  const title = tab.getByLabel("Title", { exact: true });
  await title.fill("Typed");
  await tab.locator("#preview").getByText("Typed").first().waitFor();
  await tab.keyboard.type(" on");
  await tab.locator("#preview").getByText("Typed on").first().waitFor();
  await expectSound(tab);

  const fold = tab.getByText("Filter and order");
  await fold.click();
  await tab.getByLabel("Limit", { exact: true }).fill("0");
  await fold.click();
  await tab.getByRole("button", { name: "Save" }).click();
  await tab.locator(".field-error").waitFor();
  expect(await title.inputValue()).toBe("Typed on");
  await tab.getByLabel("Limit", { exact: true }).fill("");
  await tab.getByRole("button", { name: "Save" }).click();
  await tab.getByText("Saved as version 2.").waitFor();
  await expectSound(tab);
});

test("code is edited and tested in the editor, and deleting asks first", async () => {
  const { api, tab, base } = await asAdmin();
  await api.post("/functions", { name: "sum", code: "async function run() { return 1; }" });
  await tab.goto(`${base}/functions/sum`);
  await tab.locator(".cm-content").first().fill("async function run() { return 6 * 7; }");
  await tab.getByRole("button", { name: "Test" }).click();
  await tab.locator("#aside").getByText("42").waitFor();
  expect(await tab.locator(".cm-content").first().innerText()).toContain("6 * 7");
  await expectSound(tab);

  await tab.getByRole("link", { name: "Settings" }).click();
  await tab.getByRole("button", { name: "Delete function" }).click();
  expect((await api.get("/functions")).data).toHaveLength(1);
  await tab.getByRole("dialog").getByRole("button", { name: "Delete function" }).click();
  await tab.getByText("No functions yet").waitFor();
});

test("a new token leaves the page when its dialog closes", async () => {
  const { api, tab, base } = await asAdmin(360);
  await tab.goto(`${base}/users/${(await addUser(api)).id}`);
  await tab.getByRole("link", { name: "New token" }).click();
  await tab.getByRole("button", { name: "Make token" }).click();
  const token = await tab.locator("dialog code").innerText();
  await expectSound(tab);
  await tab.keyboard.press("Escape");
  await expect.poll(() => tab.content(), { timeout: 20_000 }).not.toContain(token);
  expect(await tab.locator("tbody tr").count()).toBe(2);
});
