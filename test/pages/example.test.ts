import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { BrowserContextOptions } from "playwright-core";
import { describe, expect, test } from "vitest";
import { accessibilityProblems, scrollsSideways, useBrowser } from "../support/browser.ts";
import { addUser, signIn } from "../support/people.ts";
import { usageOf, useQuire } from "../support/quire.ts";

const APP = join(import.meta.dirname, "../../app");
const quire = useQuire({ app: APP });
const newTab = useBrowser();

async function open(path: string, options?: BrowserContextOptions) {
  const tab = await newTab(options);
  await signIn(tab, quire.api, await addUser(quire.api, { roles: ["admin"] }));
  await tab.goto(`${quire.url}/main/${path}`);
  return tab;
}

async function order(number: string) {
  return (await quire.api.get(`/records/slug/orders?data.orderNumber=${number}`)).data[0];
}

test("the example uses every block, and its pages have no warning but what they make public", async () => {
  const folder = join(APP, "workspace/pages");
  const text = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  expect(new Set(text.join().match(/"blockType": "[^"]+"/g)).size).toBe(19);
  const { data } = await quire.api.get("/pages/warnings");
  expect(data).toHaveLength(text.length);
  expect(data.flatMap((page: any) => page.warnings).filter(({ code }: any) => code !== "PUBLIC_FIELDS")).toEqual([]);
});

test.each(["dashboard", "orders", "board", "calendar"])(
  "the %s page costs a visitor one round trip once warm",
  async (slug) => {
    const visit = () => fetch(`${quire.url}/main/${slug}`, { headers: { "Quire-Meter": "1" } });
    await visit();
    expect(usageOf(await visit()).d1).toBe(1);
  },
);

test.each([
  ["light", 1280],
  ["dark", 360],
] as const)("every page is accessible and whole in %s at %i px", { timeout: 180_000 }, async (colorScheme, width) => {
  const { id, data } = await order("SO-1046");
  const tab = await open("dashboard", { colorScheme, viewport: { width, height: 800 } });
  const withRecords = [
    `order?id=${id}`,
    `order?id=${id}&modal=delete`,
    `edit-order?id=${id}`,
    `customer?id=${data.customer}`,
  ];
  for (const path of [
    "dashboard",
    "orders",
    "new-order",
    "board",
    "calendar",
    "customers",
    "handbook",
    ...withRecords,
  ]) {
    await tab.goto(`${quire.url}/main/${path}`);
    expect(await tab.locator("main").innerText(), path).not.toMatch(/This block|No record/);
    expect(await accessibilityProblems(tab), path).toEqual([]);
    expect(await scrollsSideways(tab), path).toBe(false);
  }
  expect(tab.problems).toEqual([]);
});

describe.each([true, false])("with script %s", (javaScriptEnabled) => {
  test("an order is entered, mended, found in the list and deleted", async () => {
    const number = `T-${javaScriptEnabled}`;
    const tab = await open("new-order", { javaScriptEnabled });
    await tab.getByLabel("Order number").fill("SO-1001");
    await tab.getByLabel("Total").fill("19.5");
    await tab.getByLabel("Notes").fill("<b>fragile</b>");
    if (javaScriptEnabled) {
      await tab.getByRole("combobox", { name: "Customer" }).fill("customer 3");
      await tab.getByRole("option", { name: "Sample Customer 3" }).click();
    } else await tab.getByRole("combobox", { name: "Customer" }).selectOption({ label: "Sample Customer 3" });
    await tab.getByRole("button", { name: "Create order" }).click();

    await tab.locator("[name=orderNumber][aria-invalid=true]").fill(number);
    await tab.getByRole("button", { name: "Create order" }).click();
    await tab.getByRole("heading", { name: number }).waitFor();
    await tab.getByText("$19.50 for Sample Customer 3").waitFor();
    expect((await order(number)).data).toMatchObject({ total: 19.5, notes: "<b>fragile</b>", status: "new" });

    await tab.locator("main").getByRole("link", { name: "Orders" }).click();
    await tab.locator("main").getByRole("searchbox").fill(number);
    await tab.keyboard.press("Enter");
    await tab.waitForURL(/q=T-/);
    await expect.poll(() => tab.locator("tbody tr").count()).toBe(1);
    await tab.getByRole("link", { name: number }).click();

    await tab.getByRole("link", { name: "Delete…" }).click();
    expect(await tab.locator("dialog[open]").innerText()).toContain(number);
    await tab.getByRole("link", { name: "Keep it" }).click();
    await tab.getByRole("link", { name: "Keep it" }).waitFor({ state: "hidden" });
    expect(await order(number)).toBeDefined();
    await tab.getByRole("link", { name: "Delete…" }).click();
    await tab.getByRole("button", { name: "Delete order" }).click();
    await tab.getByText("Order deleted.").waitFor();
    expect(await order(number)).toBeUndefined();
  });
});

test("an order's Refund link leads to the tool, with its number filled in", async () => {
  const tab = await open(`order?id=${(await order("SO-1046")).id}`);
  await tab.locator("main").getByRole("link", { name: "Refund" }).click();
  await tab.waitForURL(/tools\/refund/);
  await tab.locator("main button[type=submit]").click();
  expect(await tab.getByLabel("Order number").inputValue()).toBe("SO-1046");
});

test("a card moves by dragging and by keyboard, and a refused move goes back", async () => {
  const tab = await open("board");
  const card = (column: string) => tab.locator(`[data-column=${column}] .card`, { hasText: "SO-1048" });

  await card("new").dragTo(tab.locator("[data-column=packed]"), { sourcePosition: { x: 5, y: 5 } });
  await tab.getByText("Moved to packed.").waitFor();
  expect((await order("SO-1048")).data.status).toBe("packed");

  await card("packed").press("ArrowRight");
  await tab.getByText("Moved to shipped.").waitFor();
  expect((await order("SO-1048")).data.status).toBe("shipped");

  await quire.api.patch(`/records/${(await order("SO-1048")).id}`, { data: { status: "new" } });
  await card("shipped").press("ArrowRight");
  await tab.getByText("Someone else has just moved this card").waitFor();
  await card("new").waitFor();
  expect((await order("SO-1048")).data.status).toBe("new");
});

test("the dashboard's filter changes its figures, and stays in the address", async () => {
  const tab = await open("dashboard");
  const { meta } = await quire.api.get("/records/slug/orders?data.channel=phone");
  await tab.getByRole("combobox", { name: "Channel" }).selectOption("phone");
  await tab.waitForURL(/channel=phone/);
  const count = tab.locator("dt:text-is('Orders') + dd");
  await expect.poll(() => count.innerText()).toBe(String(meta.total));
});

test("text stays text in every block that shows it", async () => {
  const api = await quire.workspace();
  const text = `</title></textarea></style>"'><img src=x onerror="window.ran=1"><script>window.ran=1</script>`;
  const properties = [
    { name: "name", type: "string", label: text },
    { name: "link", type: "string" },
  ];
  await api.post("/collections", { name: text, recordSlug: "odd", properties });
  const { id } = await api.post("/records/slug/odd", { data: { name: text, link: "javascript:window.ran=1" } });
  const configs = {
    "data-table": { columns: ["name", { name: "link", format: "link" }], filters: ["name"] },
    "field-display": {},
    "field-group": {},
    "metric-card": {},
    chart: { groupBy: "name" },
    "activity-feed": {},
    kanban: { groupByField: "name" },
    calendar: {},
    "data-html": { template: '<a href="{{link}}" title="{{name}}">{{name}}</a>' },
    modal: { content: "{{name}} [go]({{link}})" },
  };
  const blocks = Object.entries(configs).map(([blockType, config]) => ({
    id: blockType,
    blockType,
    title: text,
    dataSource: { ref: "odd" },
    config,
  }));
  const definition = { sections: [{ id: text, title: text, blocks }] };
  await api.post("/pages", {
    name: text,
    slug: "odd",
    description: text,
    pageType: "detail",
    showInNavShell: true,
    definition,
  });
  await api.post("/pages/odd/publish");

  const tab = await newTab();
  await tab.goto(`${quire.url}/${api.slug}/odd?${new URLSearchParams({ id, modal: "modal", q: text })}`);
  expect(await tab.locator("img[src=x], a[href^=javascript], main script").count()).toBe(0);
  expect(await tab.evaluate("window.ran")).toBeUndefined();
  expect(await tab.locator("main").innerText()).not.toContain("This block");
  expect(await tab.locator("input[name=name][type=text]").inputValue()).toBe(text);
  expect(await tab.locator("dialog[open] .stack").innerText()).toContain(text);
  expect(tab.problems).toEqual([]);
});
