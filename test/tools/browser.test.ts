import { expect, test } from "vitest";
import { accessibilityProblems, scrollsSideways, type Tab, useBrowser } from "../support/browser.ts";
import { addUser, signIn } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { Client, SAMPLE_APP } from "./client.ts";

const quire = useQuire({ app: SAMPLE_APP });
const newTab = useBrowser();

async function open(route: string, options: Parameters<typeof newTab>[0] = {}): Promise<Tab> {
  const tab = await newTab(options);
  tab.on("dialog", (dialog) => dialog.accept());
  await signIn(tab, quire.api, await addUser(quire.api));
  await tab.goto(`${quire.url}/main/tools/${route}`);
  return tab;
}

async function start(route: string, options: Parameters<typeof newTab>[0] = {}): Promise<Tab> {
  const tab = await open(route, options);
  await press(tab, "Start");
  await tab.waitForURL(/~runs/);
  return tab;
}

const press = (tab: Tab, name: string) => tab.getByRole("button", { name, exact: true }).click();
const fill = (text: string) => (tab: Tab) => tab.getByLabel("Answer").fill(text);

async function resultOf(tab: Tab): Promise<any> {
  await tab.getByText("Completed.").waitFor();
  return (await quire.api.get(`/tools/runs/${tab.url().match(/~runs\/(\w+)/)![1]}`)).result;
}

async function search(tab: Tab, query: string, name: string): Promise<void> {
  await tab.locator("input[role=combobox]").and(tab.getByLabel("Answer")).fill(query);
  await tab.getByRole("listbox").getByRole("option", { name }).click();
}

const DEFAULTS = [
  [{ id: 2, name: "Birch" }],
  ["green"],
  [{ id: 0, name: "Alder" }],
  { hour: 7, minute: 5 },
  0,
  true,
  [{ item: "Glue" }],
];

const INPUTS: [string, (tab: Tab) => Promise<unknown>, unknown][] = [
  ["text", fill("oak"), "oak"],
  ["multiline", fill("one\ntwo"), "one\ntwo"],
  ["email", fill("name@example.com"), "name@example.com"],
  ["url", fill("https://example.com"), "URL https://example.com/"],
  ["richText", (tab) => tab.locator("[contenteditable]").fill("Plain words"), expect.stringContaining("Plain words")],
  ["money", fill("12.5"), 12.5],
  ["slider", (tab) => tab.getByRole("slider").press("ArrowRight"), 0.1],
  ["boolean", (tab) => tab.getByLabel("Answer").check(), true],
  ["date", fill("2030-01-01"), expect.objectContaining({ year: 2030, month: 1, day: 1 })],
  ["time", fill("09:30"), { hour: 9, minute: 30 }],
  ["datetime", fill("2030-01-01T00:15"), expect.objectContaining({ day: 1, hour: 0, minute: 15 })],
  [
    "single",
    (tab) => tab.getByLabel("Answer").selectOption({ label: "Small" }),
    expect.objectContaining({ grams: 100 }),
  ],
  ["searchable", (tab) => search(tab, "bir", "Birch"), "Birch"],
  ["multiple", (tab) => tab.getByLabel("red").check(), ["red"]],
  ["table", (tab) => tab.getByLabel("Select all on this page").check(), expect.objectContaining({ length: 4 })],
  ["search", (tab) => search(tab, "ced", "Cedar"), { id: 3, name: "Cedar" }],
  [
    "searchMany",
    (tab) => search(tab, "ash", "Ash").then(() => search(tab, "ced", "Cedar")),
    [
      { id: 1, name: "Ash" },
      { id: 3, name: "Cedar" },
    ],
  ],
  [
    "spreadsheet",
    (tab) => tab.getByLabel("item", { exact: true }).fill("Nails"),
    [{ item: "Nails", count: null, sold: false }],
  ],
  [
    "files",
    (tab) =>
      tab.getByLabel("Answer").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("abc") }),
    ["a.txt 3"],
  ],
  [
    "group",
    (tab) =>
      tab
        .getByLabel("Low")
        .fill("1")
        .then(() => tab.getByLabel("High").fill("2")),
    { note: null, low: 1, high: 2 },
  ],
  ["defaults", (tab) => tab.getByLabel("item", { exact: true }).waitFor(), DEFAULTS],
];

test("each input can be answered on a phone, passes axe, and loads a script of its own only if it is heavy", async () => {
  const tab = await open("", { viewport: { width: 360, height: 700 } });
  const scripts = new Map<string, string>();
  for (const [input, answer, expected] of INPUTS) {
    tab.removeAllListeners("request");
    tab.on(
      "request",
      (request) =>
        request.resourceType() === "script" && !scripts.has(request.url()) && scripts.set(request.url(), input),
    );
    const started = await tab
      .context()
      .request.post(`${quire.url}/main/tools/inputs/${input}`, { headers: { Origin: quire.url }, maxRedirects: 0 });
    await tab.goto(new URL(started.headers().location!, quire.url).href);
    await answer(tab);
    expect([input, await accessibilityProblems(tab), await scrollsSideways(tab)]).toEqual([input, [], false]);
    await press(tab, "Continue");
    expect([input, (await resultOf(tab)).got]).toEqual([input, expected]);
  }
  expect([...scripts.values()]).toEqual(["text", "richText", "spreadsheet"]);
  expect(tab.problems).toEqual([]);
}, 180_000);

test.each([
  ["confirm", "Confirm", true],
  ["identity", "Cancel", false],
  ["choices", "Skip", { choice: 0, returnValue: "undefined" }],
])("%s is answered with its own buttons", async (input, button, expected) => {
  const tab = await start(`inputs/${input}`);
  expect(await accessibilityProblems(tab)).toEqual([]);
  await press(tab, button);
  expect((await resultOf(tab)).got).toEqual(expected);
});

test.each([true, false])(
  "a selection among 50,000 rows survives paging, sorting and filtering (script: %s)",
  async (javaScriptEnabled) => {
    const tab = await start("displays/pick", { javaScriptEnabled });
    const tick = (name: string) => tab.getByLabel(`Select ${name}`, { exact: true }).check();
    await tick("Crate 2");
    await tab.getByRole("button", { name: "Next" }).click();
    await tick("Crate 21");
    await tab.getByRole("button", { name: "name" }).click();
    await tab.locator("th[aria-sort=ascending]").getByRole("button").click();
    await tick("Crate 50000");
    await tab.getByRole("main").getByRole("searchbox").fill("crate 31415");
    await tab.getByRole("main").getByRole("searchbox").press("Enter");
    await tick("Crate 31415");
    await press(tab, "Continue");
    expect(await resultOf(tab)).toEqual(["Crate 2", "Crate 21", "Crate 31415", "Crate 50000"]);
  },
);

test.each(["Pacific/Kiritimati", "Pacific/Pago_Pago"])("a date does not slip a day in %s", async (timezoneId) => {
  const tab = await start("displays/day", { timezoneId });
  expect(await tab.getByLabel("Day").inputValue()).toBe("2030-03-01");
  await press(tab, "Continue");
  expect(await resultOf(tab)).toEqual({ jsDate: "2030-03-01T00:00:00.000Z" });
  expect(await tab.getByText("Mar 1, 2030", { exact: true }).count()).toBe(2);
});

test("a double click, a reload and the back button repeat nothing", async () => {
  const tab = await start("runs/charge?tag=browser");
  await tab.getByLabel("Amount").fill("5");
  await tab.getByRole("button", { name: "Continue" }).dblclick();
  await tab.getByLabel("Note").waitFor();
  await tab.reload();
  await tab.goBack();
  await tab.goForward();
  await tab.getByLabel("Note").fill("once");
  await press(tab, "Continue");
  expect(await resultOf(tab)).toEqual({ amount: 5, note: "once" });
  await expect.poll(() => quire.logs.filter((line) => /effect:\w+ browser/.test(line))).toHaveLength(2);
});

test("progress and logs move without a reload, and the run outlives its tab", async () => {
  const tab = await start("runs/work?tag=live");
  const openGate = (gate: number) => new Client(quire).fetch(`runs/open?gate=live ${gate}`);
  await tab.getByText("Counting").waitFor();
  expect(await accessibilityProblems(tab)).toEqual([]);
  await openGate(1);
  await tab.getByText("Half way").waitFor();
  await tab.getByText("second").waitFor();
  await tab.close();
  await openGate(2);
  await expect
    .poll(async () => (await quire.api.get("/tools/runs?route=runs/work")).data[0].result, { timeout: 20_000 })
    .toBe("All counted");
});

test("every display passes axe, and the quick search finds a nested action", async () => {
  const tab = await open("displays/page");
  expect(await accessibilityProblems(tab)).toEqual([]);
  expect(
    await tab.getByAltText("A red pixel").evaluate((image: any) => image.decode().then(() => image.naturalWidth)),
  ).toBe(1);
  await tab.keyboard.press("Control+k");
  await tab.keyboard.type("together");
  await tab.keyboard.press("Enter");
  await tab.waitForURL(/runs\/together$/);
});

test.each([
  [false, /~runs/],
  [true, /runs\/leave/],
])("after a redirect with replace: %s, the back button leads to %s", async (replace, address) => {
  const tab = await start(`runs/leave?replace=${replace}`);
  await tab.getByLabel("Answer").fill("yes");
  await press(tab, "Continue");
  await tab.waitForURL(/runs\/params/);
  await tab.goBack();
  expect(tab.url()).toMatch(address);
});

test("a vertical table has a row for each field, and five records a page", async () => {
  const tab = await open("upright");
  const bays = tab.getByRole("row").filter({ has: tab.getByRole("rowheader", { name: "bay" }) });
  expect(await bays.getByRole("cell").allInnerTexts()).toEqual(["Bay 1", "Bay 2", "Bay 3", "Bay 4", "Bay 5"]);
  expect(await accessibilityProblems(tab)).toEqual([]);
});
