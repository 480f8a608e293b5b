import { describe, expect, test } from "vitest";
import { accessibilityProblems, type Tab, useBrowser } from "../support/browser.ts";
import { input } from "./gallery/inputs.ts";
import { command } from "./gallery/samples.ts";
import { useGallery } from "./gallery.ts";

const newSite = useGallery();
const newTab = useBrowser();

async function visit(page: string, options = {}) {
  const [site, tab] = [newSite(), await newTab(options)];
  await tab.goto(`${site.url}/${page}`);
  return { site, tab };
}

const focused = (tab: Tab) => tab.evaluate("document.activeElement.ariaLabel ?? document.activeElement.innerText");

describe.each([true, false])("with script %s", (javaScriptEnabled) => {
  test("a table's search, sort and page are in its address", async () => {
    const { tab } = await visit("orders", { javaScriptEnabled });
    await tab.getByRole("link", { name: "Next" }).click();
    await tab.getByText("9–16 of 45").waitFor();
    await tab.getByRole("link", { name: "Total" }).click();
    await tab.waitForURL(/\?sort=total$/);
    await tab.getByLabel("Search").fill("Customer 3");
    await tab.keyboard.press("Enter");
    await tab.getByText("1–7 of 7").waitFor();
    expect(Object.fromEntries(new URL(tab.url()).searchParams)).toMatchObject({ q: "Customer 3", sort: "total" });
    await tab.goBack();
    await tab.getByText("1–8 of 45").waitFor();
    expect(await tab.getByLabel("Search").inputValue()).toBe("");
  });

  test("an action waits to be confirmed, then says once what it did", async () => {
    const { site, tab } = await visit("orders", { javaScriptEnabled });
    const ask = async () => {
      await tab.getByRole("button", { name: "Actions for SO-1002" }).click();
      await tab.getByRole("button", { name: "Delete" }).click();
      return tab.getByRole("dialog", { name: "Delete SO-1002?" });
    };
    await (await ask()).getByRole("button", { name: "Cancel" }).click();
    await tab.keyboard.press("Escape");
    expect(await site.performed()).toEqual([]);
    await (await ask()).getByRole("button", { name: "Delete" }).click();
    await tab.getByRole("status").getByText("Done: delete SO-1002").waitFor();
    await tab.getByText("1–8 of 44").waitFor();
    await tab.reload();
    expect(await tab.getByText("Done:").count()).toBe(0);
  });

  test("a card moves through its menu", async () => {
    const { tab } = await visit("planning", { javaScriptEnabled });
    await tab.getByRole("button", { name: "Actions for SO-1001" }).click();
    await tab.getByRole("button", { name: "Move to shipped" }).click();
    await tab.getByText("Done: move SO-1001").waitFor();
    expect(await tab.getByRole("list", { name: "shipped" }).innerText()).toContain("SO-1001");
  });

  test("a phone's menu opens and leads on", async () => {
    const { tab } = await visit("orders", { javaScriptEnabled, viewport: { width: 360, height: 740 } });
    await tab.getByRole("button", { name: "Menu" }).click();
    await tab.getByRole("link", { name: "Planning" }).click();
    await tab.getByRole("link", { name: "Day", exact: true }).click();
    await tab.getByRole("strong").getByText("Tuesday, March 4, 2031").waitFor();
  });

  test("a busy view refreshes itself", async () => {
    const [site, tab] = [newSite(), await newTab({ javaScriptEnabled })];
    await tab.goto(await site.show([{ id: "work", type: "progress", display: "bar" }], { busy: true }));
    await site.show([{ id: "result", type: "notice", level: "success", message: "All finished" }]);
    await tab.getByText("All finished").waitFor();
  });
});

test("an update keeps the focus and what was typed", async () => {
  const { tab } = await visit("orders");
  await tab.getByLabel("Comment").fill("Half a thought");
  await tab.getByLabel("Search").pressSequentially("no such");
  await tab.getByText("Nothing matches").waitFor();
  expect(await focused(tab)).toBe("Search");
  await tab.getByRole("link", { name: "Clear" }).click();
  await tab.getByLabel("Stage").selectOption("packed");
  await tab.getByText("1–8 of 11").waitFor();
  expect([await tab.getByLabel("Comment").inputValue(), await tab.getByLabel("Search").inputValue()]).toEqual([
    "Half a thought",
    "",
  ]);
  expect(tab.problems).toEqual([]);
});

test("a dialog holds the focus, closes on Escape and gives the focus back", async () => {
  const { tab } = await visit("orders");
  await tab.getByRole("link", { name: "SO-1003" }).press("Enter");
  await tab.locator("dialog:modal:focus-within", { hasText: "Order SO-1003" }).waitFor();
  await tab.keyboard.press("Escape");
  await tab.getByRole("dialog").waitFor({ state: "hidden" });
  expect([new URL(tab.url()).search, await focused(tab)]).toEqual(["", "SO-1003"]);
});

test("a row opens from anywhere in it, its menu works by keyboard, and a failure shows", async () => {
  const { tab } = await visit("orders");
  await tab.getByRole("button", { name: "Actions for SO-1001" }).press("Enter");
  await tab.keyboard.press("ArrowDown");
  await tab.keyboard.press("ArrowDown");
  await tab.keyboard.press("Enter");
  await tab.getByRole("alert").getByText("Only a manager may do that.").waitFor();
  expect(await accessibilityProblems(tab)).toEqual([]);
  await tab.getByRole("cell", { name: "$18.00" }).click();
  await tab.getByRole("dialog", { name: "Order SO-1001" }).waitFor();
});

test("a card moves by dragging and by arrow keys, and a move that fails goes back", async () => {
  const { site, tab } = await visit("planning");
  const column = (name: string) => tab.locator(`[data-column=${name}]`);
  const card = tab.locator(".board .card", { hasText: "SO-1001" });
  const settledIn = async (name: string) => {
    await column(name).locator(".card:not(:has([aria-busy]))", { hasText: "SO-1001" }).waitFor();
  };
  await card.dragTo(column("packed"));
  await settledIn("packed");
  await tab.keyboard.press("ArrowRight");
  await settledIn("shipped");
  await tab.keyboard.press("ArrowRight");
  await tab.getByRole("alert").getByText("Only the courier delivers.").waitFor();
  await settledIn("shipped");
  expect(tab.problems).toEqual([]);

  await tab.context().setOffline(true);
  await tab.keyboard.press("ArrowLeft");
  await tab.getByRole("alert").getByText("could not be reached").waitFor();
  await settledIn("shipped");
  expect((await site.performed()).map(({ values }) => values.to)).toEqual([["packed"], ["shipped"]]);
});

test("the quick search finds a page that the sidebar does not list", async () => {
  const { tab } = await visit("orders");
  expect(await tab.getByRole("link", { name: "Custom", exact: true }).count()).toBe(0);
  await tab.keyboard.press("Control+k");
  await tab.keyboard.type("parts");
  expect(await accessibilityProblems(tab)).toEqual([]);
  await tab.keyboard.type(" cus");
  await tab.keyboard.press("Enter");
  await tab.waitForURL(/\/custom$/);
});

test("a first visit is corrected to the reader's zone, and later ones start in it", async () => {
  const { tab } = await visit("orders", { timezoneId: "Asia/Tokyo" });
  await tab.getByText("Mar 5, 2031, 8:30 AM").first().waitFor();
  expect(await (await tab.reload())!.text()).toContain("Mar 5, 2031");
});

test("a view that would lose something warns before it is left", async () => {
  const [site, tab] = [newSite(), await newTab()];
  const form = {
    id: "step",
    type: "form" as const,
    children: [input("name", "Name", { input: "text" })],
    submit: [command("Continue", "go")],
  };
  await tab.goto(await site.show([form], { warnOnLeave: true }));
  await tab.getByLabel("Name").click();
  const warning = tab.waitForEvent("dialog");
  await tab.close({ runBeforeUnload: true });
  const dialog = await warning;
  await dialog.dismiss();
  expect(dialog.type()).toBe("beforeunload");
});
