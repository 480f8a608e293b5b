import { expect, test } from "vitest";
import type { ViewNode } from "../../core/view/nodes.ts";
import { accessibilityProblems, scrollsSideways, useBrowser } from "../support/browser.ts";
import { input } from "./gallery/inputs.ts";
import { command, text } from "./gallery/samples.ts";
import { GALLERY_PAGES, useGallery } from "./gallery.ts";

const newSite = useGallery();
const newTab = useBrowser();
const PHONE = { width: 360, height: 740 };

test.each(GALLERY_PAGES)("/%s is accessible, wide in light and narrow in dark", async (page) => {
  const tab = await newTab();
  await tab.goto(`${newSite().url}/${page}`);
  if (page === "inputs")
    await tab.waitForSelector("#main:has(.cm-editor):has(.rich-text .toolbar):has(.spreadsheet table)");
  expect(await accessibilityProblems(tab)).toEqual([]);
  await tab.emulateMedia({ colorScheme: "dark" });
  await tab.setViewportSize(PHONE);
  expect(await accessibilityProblems(tab)).toEqual([]);
  expect(await scrollsSideways(tab)).toBe(false);
  expect(tab.problems.filter((problem) => !problem.includes("status of 403"))).toEqual([]);
});

test("a pale theme keeps its contrast", async () => {
  const [site, tab] = [newSite(), await newTab()];
  await site.set({ theme: { primaryColor: "#ffe066", accentColor: "white" } });
  await tab.goto(`${site.url}/orders`);
  expect(await accessibilityProblems(tab)).toEqual([]);
  const post = tab.getByRole("button", { name: "Post" });
  expect(await post.evaluate((button) => getComputedStyle(button).backgroundColor)).toBe("rgb(255, 224, 102)");
});

test("text stays text everywhere, and a long word widens nothing", async () => {
  const words = `"'></textarea></title><img src=x class=injected>${"w".repeat(80)}`;
  const card = { key: words, title: words, subtitle: words };
  const named = { title: words, description: words, actions: [command(words, words, { confirm: { title: words } })] };
  const script = { type: "url" as const, url: "javascript:alert(1)" };
  const bodies = [
    {
      type: "table",
      columns: [{ key: words, label: words, sortable: true }],
      rows: [{ key: words, cells: [{ value: text(words) }] }],
      sort: { param: words, value: "" },
      search: { param: "q", value: words },
    },
    {
      type: "fields",
      fields: [
        { type: "badge", text: words, tone: words },
        { type: "link", label: text(words), to: script },
        { type: "file", name: words, url: script.url },
        { type: "text", text: words, style: "color" },
      ].map((value) => ({ label: words, value })),
    },
    {
      type: "form",
      submit: [command(words, "x")],
      error: words,
      children: [
        input(words, words, { input: "text", lines: 2, value: [words], help: words }),
        input("pick", words, {
          input: "select",
          searchable: true,
          multiple: true,
          value: [words],
          options: [{ value: words, label: words }],
        }),
      ],
    },
    { type: "chart", chart: "bar", categoryLabel: words, categories: [words], series: [{ label: words, values: [1] }] },
    { type: "chart", chart: "pie", categoryLabel: words, categories: [words], series: [{ label: words, values: [1] }] },
    {
      type: "board",
      columns: [{ key: words, label: words, tone: "red", total: 1, cards: [{ ...card, move: words }] }],
    },
    { type: "metrics", metrics: [{ label: words, value: text(words) }] },
    { type: "cards", cards: [{ ...card, image: { url: script.url, alt: words } }] },
    { type: "feed", entries: [{ ...card, at: text(words) }] },
    { type: "code", code: words, language: words },
    { type: "tree", data: { [words]: words } },
    { type: "notice", level: "error", message: words },
    { type: "video", url: script.url, caption: words },
    { type: "markdown", text: `[a](${script.url})` },
  ];
  const [site, tab] = [newSite(), await newTab({ viewport: PHONE })];
  await site.set({ theme: { logoUrl: script.url, fontFamily: words, primaryColor: words } });
  const nodes = bodies.map((body, index) => ({ ...named, ...body, id: words + index }) as ViewNode);
  await tab.goto(await site.show(nodes, { title: words, breadcrumbs: [{ label: words, to: script }] }));
  expect(await tab.title()).toBe(`${words} · Gallery`);
  expect(await tab.locator("textarea").inputValue()).toBe(words);
  expect(await tab.locator(".injected, [href^=javascript], [src^=javascript]").count()).toBe(0);
  expect(await scrollsSideways(tab)).toBe(false);
  expect(tab.problems).toEqual([]);
});

test("styled HTML can neither restyle nor cover the page, before or after an update", async () => {
  const cover = "position:fixed!important;inset:0!important;z-index:9999;background:red";
  const html = (word: string): ViewNode => ({
    id: "html",
    type: "html",
    keepStyles: true,
    html: `<style>h1,body,.contained{display:none}:host{${cover}}p{color:rgb(1,2,3)}</style><p style="${cover}">${word}</p>`,
    actions: [{ type: "link", label: "Again", to: { type: "params", set: { again: "1" } } }],
  });
  const [site, tab] = [newSite(), await newTab()];
  await tab.goto(await site.show([html("First")]));
  await site.show([html("Second")]);
  await tab.getByRole("link", { name: "Again" }).click();
  expect(await tab.getByText("Second").evaluate((element) => getComputedStyle(element).color)).toBe("rgb(1, 2, 3)");
  expect(await tab.getByText("First").count()).toBe(0);
  await tab.getByRole("heading", { name: "Custom" }).click();
});

test("a chart shows its values under the pointer and to a screen reader", async () => {
  const tab = await newTab();
  await tab.goto(`${newSite().url}/dashboard`);
  const chart = tab.locator(".block", { hasText: "Below zero" });
  await chart.locator(".band").nth(1).hover();
  expect((await chart.locator(".tip:visible").innerText()).split(/\s+/)).toEqual([
    "Feb",
    "Profit",
    "-45",
    "Plan",
    "100",
  ]);
  expect(await chart.getByRole("row", { name: "Apr 0 No value" }).count()).toBe(1);
});

test.each([
  ["https://www.youtube.com/watch?t=1&v=abc_123", "iframe", "https://www.youtube-nocookie.com/embed/abc_123"],
  ["https://vimeo.com/1234/ab12", "iframe", "https://player.vimeo.com/video/1234?h=ab12"],
  ["https://youtube.com.example.com/watch?v=abc", "video", "https://youtube.com.example.com/watch?v=abc"],
])("the video at %s plays in a %s", async (url, tag, source) => {
  const site = newSite();
  await site.show([{ id: "video", type: "video", url }]);
  expect(await (await site.fetch("custom")).text()).toContain(`<${tag} src="${source}"`);
});
