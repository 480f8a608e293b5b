import { describe, expect, test } from "vitest";
import type { Input } from "../../core/view/inputs.ts";
import { accessibilityProblems, type Tab, useBrowser } from "../support/browser.ts";
import { input } from "./gallery/inputs.ts";
import { command } from "./gallery/samples.ts";
import { type Site, useGallery } from "./gallery.ts";

const newSite = useGallery();
const newTab = useBrowser();
const textFile = (bytes: number) => ({ name: "receipt.txt", mimeType: "text/plain", buffer: Buffer.alloc(bytes) });

async function openForm(javaScriptEnabled = true) {
  const [site, tab] = [newSite(), await newTab({ javaScriptEnabled })];
  await tab.goto(`${site.url}/inputs`);
  await tab.getByLabel("Title").fill("Boxes");
  return { site, tab };
}

async function save(tab: Tab, site: Site) {
  await tab.getByRole("button", { name: "Save" }).click();
  await tab.getByText("Done: save").waitFor();
  const performed = await site.performed();
  expect(performed).toHaveLength(1);
  return performed[0]!;
}

describe.each([true, false])("with script %s", (javaScriptEnabled) => {
  test("plain inputs send what was entered", async () => {
    const { site, tab } = await openForm(javaScriptEnabled);
    const typed = {
      Notes: "\nOne\nTwo",
      Total: "12.5",
      Priority: "4",
      Due: "2031-03-04",
      Opens: "09:30",
      Pickup: "2031-03-04T10:00",
    };
    for (const [label, value] of Object.entries(typed)) await tab.getByLabel(label, { exact: true }).fill(value);
    await tab.getByLabel("Gift wrap").check();
    await tab.getByLabel("Box", { exact: true }).selectOption("Large");
    await tab.getByRole("checkbox", { name: "Small" }).check();
    await tab.getByLabel("Receipt").setInputFiles(textFile(10));
    const { values, uploads } = await save(tab, site);
    for (const [label, value] of Object.entries(typed)) expect(values[label.toLowerCase()]).toEqual([value]);
    expect(values).toMatchObject({
      gift: ["true"],
      size: ["large"],
      spares: ["small"],
      copies: ["c2"],
      version: ["1"],
    });
    expect(uploads).toEqual({ receipt: [{ name: "receipt.txt", type: "text/plain", bytes: 10 }] });
  });

  test("chosen rows and typed text outlast paging, sorting and searching", async () => {
    const { site, tab } = await openForm(javaScriptEnabled);
    await tab.getByLabel("Select SO-1002").check();
    await tab.getByRole("button", { name: "Next" }).click();
    await tab.getByLabel("Select SO-1005").check();
    await tab.getByRole("button", { name: "Total" }).click();
    await tab.locator("[aria-sort=ascending]").waitFor();
    await tab.getByRole("searchbox", { name: "Search", exact: true }).fill("SO-1040");
    await tab.keyboard.press("Enter");
    await tab.getByText("1–1 of 1").waitFor();
    await tab.getByLabel("Select SO-1040").check();
    const { values } = await save(tab, site);
    expect([values.title, values.related!.toSorted()]).toEqual([["Boxes"], ["SO-1002", "SO-1005", "SO-1040"]]);
  });

  test("a refused form keeps what was typed, and Enter sends it again", async () => {
    const { site, tab } = await openForm(javaScriptEnabled);
    await tab.getByLabel("Title").fill("no");
    await tab.getByLabel("Notes").fill("Keep me");
    await tab.getByRole("button", { name: "Save" }).click();
    await tab.getByText("Choose another title.").waitFor();
    if (javaScriptEnabled) {
      await tab.locator("[name=title][aria-invalid=true]:focus").waitFor();
      expect([...(await accessibilityProblems(tab)), ...tab.problems]).toEqual([]);
    }
    await tab.getByLabel("Title").fill("Yes");
    await tab.keyboard.press("Enter");
    await tab.getByText("Done: save").waitFor();
    expect(await site.performed()).toMatchObject([{ values: { title: ["Yes"], notes: ["Keep me"] } }]);
  });
});

test("a lookup can be searched with no script", async () => {
  const { site, tab } = await openForm(false);
  await tab.getByLabel("Search for more choices").fill("27");
  await tab.getByRole("button", { name: "Find" }).click();
  await tab.getByLabel("Customer", { exact: true }).selectOption("Sample Customer 27");
  await tab.getByRole("button", { name: "Next" }).click();
  expect((await save(tab, site)).values).toMatchObject({ title: ["Boxes"], customer: ["c27"] });
});

test("a lookup and a searchable select work by keyboard and by pointer", async () => {
  const { site, tab } = await openForm();
  const customer = tab.getByRole("combobox", { name: "Customer" });
  await customer.fill("Customer 2");
  await tab.getByRole("option", { name: "Sample Customer 20" }).waitFor();
  expect(await accessibilityProblems(tab)).toEqual([]);
  await customer.press("ArrowDown");
  await customer.press("Enter");
  await tab.getByRole("button", { name: "Next" }).click();
  await tab.getByText("5–8 of 45").waitFor();
  expect(await customer.inputValue()).toBe("Sample Customer 20");

  await tab.getByRole("combobox", { name: "Copies to" }).fill("customer17@");
  await tab.getByRole("option", { name: "Sample Customer 17" }).click();
  await tab.getByRole("button", { name: "Remove Sample Customer 2" }).click();
  expect((await save(tab, site)).values).toMatchObject({ customer: ["c20"], copies: ["c17"] });
});

test("the editors send what was written in them", async () => {
  const { site, tab } = await openForm();
  const topOf = async (selector: string) => Math.round((await tab.locator(selector).last().boundingBox())!.y);
  await tab.locator(".cm-content").scrollIntoViewIfNeeded();
  await expect
    .poll(async () => (await topOf(".cm-lineNumbers > *")) - (await topOf(".cm-line")), { timeout: 20_000 })
    .toBe(0);
  await tab.locator(".cm-content").fill("return 1;");
  await tab.locator(".rich-text .prose").press("Control+a");
  await tab.getByRole("button", { name: "Italic" }).click();
  await tab.getByRole("button", { name: "Add row" }).click();
  await tab.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Tape\t5\tno\r\nGlass\t1\tyes\r\n");
    document.activeElement!.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await tab.getByRole("button", { name: "Remove row" }).first().click();
  await tab.getByLabel("Select all on this page").check();
  await tab.getByText("4 selected").waitFor();
  expect((await save(tab, site)).values).toMatchObject({
    script: ["return 1;"],
    letter: ["<p><i>Thank <b>you</b></i></p>"],
    lines: ["Tape\t5\tfalse\nGlass\t1\ttrue"],
  });
  expect(tab.problems).toEqual([]);
});

test("an oversized file is refused at its field and never sent", async () => {
  const { site, tab } = await openForm();
  await tab.getByLabel("Receipt").setInputFiles(textFile(1025));
  await tab.getByText("receipt.txt is larger than the limit of 1 KB.").waitFor();
  expect((await save(tab, site)).uploads).toEqual({});
});

test("a double click sends once, and the form is then fresh", async () => {
  const [site, tab] = [newSite(), await newTab()];
  await tab.goto(`${site.url}/orders`);
  await tab.getByLabel("Comment").fill("Once");
  await tab.getByRole("button", { name: "Post" }).dblclick({ delay: 150 });
  await tab.getByText("Done: post").waitFor();
  expect([await tab.getByLabel("Comment").inputValue(), (await site.performed()).length]).toEqual(["", 1]);
});

test("inputs may be named like the properties of a form", async () => {
  const names = [
    "id",
    "action",
    "method",
    "submit",
    "children",
    "attributes",
    "dataset",
    "elements",
    "length",
    "contains",
    "matches",
    "closest",
  ];
  const children = names.map((name) => input(name, name, { input: "text" }));
  const [site, tab] = [newSite(), await newTab()];
  await tab.goto(await site.show([{ id: "odd", type: "form", children, submit: [command("Send", "send")] }]));
  await tab.getByLabel("action").fill("x");
  await tab.getByRole("button", { name: "Send" }).click();
  await tab.getByText("Done: send").waitFor();
  expect(await site.performed()).toMatchObject([{ values: { action: ["x"] } }]);
  expect([await tab.getByLabel("action").inputValue(), tab.problems]).toEqual(["", []]);
});

test("a row that is ticked while the next page is on its way stays ticked", async () => {
  const { site, tab } = await openForm();
  const { promise: released, resolve: release } = Promise.withResolvers<void>();
  await tab.route("**/inputs", (route) => released.then(() => route.continue()));
  await tab.getByRole("button", { name: "Next" }).click();
  await tab.getByLabel("Select SO-1003").check();
  release();
  await tab.getByText("5–8 of 45").waitFor();
  expect((await save(tab, site)).values.related).toEqual(["SO-1003"]);
});

test("a step that arrives takes the focus, but never onto its button", async () => {
  const step = (id: string, children: Input[]) => [
    { id, type: "form" as const, children, submit: [command("Continue", id)] },
  ];
  const [site, tab] = [newSite(), await newTab()];
  await tab.goto(await site.show([], { busy: true }));
  await site.show(step("first", [input("name", "Name", { input: "text" })]));
  await tab.locator("[name=name]:focus").waitFor();
  await site.show(step("second", []));
  await tab.keyboard.press("Enter");
  await tab.locator("form:focus").waitFor();
  expect(await site.performed()).toMatchObject([{ command: "first" }]);
});
