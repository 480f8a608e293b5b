import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { limits } from "../../core/limits/index.ts";
import { useGallery } from "./gallery.ts";

const newSite = useGallery();
const AS_BROWSER = { headers: { Accept: "text/html" } };
const post = (fields: Record<string, string> | string[][]) => ({ method: "POST", body: new URLSearchParams(fields) });

describe("a page", () => {
  test("is HTML for any client, private, and behind a strict policy", async () => {
    const { status, headers } = await newSite().fetch("orders", { headers: { Accept: "application/json" } });
    expect(status).toBe(200);
    expect(headers.get("Content-Type")).toBe("text/html; charset=utf-8");
    expect(headers.get("Cache-Control")).toBe("private, no-store");
    const policy = headers.get("Content-Security-Policy")!.split("; ");
    expect(policy).toEqual(
      expect.arrayContaining(["default-src 'none'", "script-src 'self'", "frame-ancestors 'self'"]),
    );
  });

  test.each([
    [{}, "Mar 4, 2031, 11:30 PM", "$18.00"],
    [{ Cookie: "quire_zone=Asia%2FTokyo" }, "Mar 5, 2031, 8:30 AM", "$18.00"],
    [{ "Accept-Language": "de-DE,de;q=0.9" }, "4. März 2031, 23:30", "18,00 $"],
    [{ Cookie: "quire_zone=Mars/Olympus", "Accept-Language": "x_y" }, "Mar 4, 2031, 11:30 PM", "$18.00"],
  ])("is written for a reader who sends %o", async (headers, instant, amount) => {
    const html = (await (await newSite().fetch("orders", { headers })).text()).replace(/\s/g, " ");
    expect(html).toContain(instant);
    expect(html).toContain(amount);
  });

  test("comes without its shell as a partial update", async () => {
    const html = await (await newSite().fetch("orders", { headers: { "Quire-Partial": "1" } })).text();
    expect(html).toContain("SO-1001");
    expect(html).not.toContain("Sample User");
  });

  test("sends the reader on when its view says so", async () => {
    const site = newSite();
    await site.show([], { goTo: { type: "url", url: "https://example.com/é" } });
    expect((await site.fetch("custom")).headers.get("Location")).toBe("https://example.com/%C3%A9");
  });

  test("offers a lookup as JSON and a download under its exact name", async () => {
    const site = newSite();
    const { data } = (await (await site.fetch("inputs?_lookup=customers&_query=30")).json()) as any;
    expect(data).toMatchObject([{ value: "c30", label: "Sample Customer 30" }]);
    const download = await site.fetch("orders?q=SO-1002&_download=orders");
    expect(download.headers.get("Content-Disposition")).toContain("%C3%B6rders.csv");
    expect(await download.text()).toBe("search\nSO-1002");
  });
});

describe("a post", () => {
  test("of nothing but inputs goes to the only form, with its hidden values", async () => {
    const site = newSite();
    const response = await site.fetch(
      "inputs",
      post([
        ["title", "Boxes"],
        ["notes", "a\r\nb"],
        ["constructor", "c"],
        ["__proto__", "p"],
      ]),
    );
    expect(response.status).toBe(303);
    expect(response.headers.get("Location")).toMatch(/^\/site-\d+\/orders$/);
    const [submission] = await site.performed();
    expect(submission!.command).toBe("save");
    expect(Object.entries(submission!.values)).toEqual([
      ["title", ["Boxes"]],
      ["notes", ["a\nb"]],
      ["constructor", ["c"]],
      ["__proto__", ["p"]],
      ["version", ["1"]],
    ]);
  });

  test("has the same nonce when repeated, and another when changed", async () => {
    const site = newSite();
    for (const title of ["One", "One", "Two"])
      await site.fetch("inputs", post({ _command: "save", _nonce: "n", title }));
    const [first, repeat, changed] = (await site.performed()).map(({ nonce }) => nonce);
    expect(repeat).toBe(first);
    expect(changed).not.toBe(first);
  });

  test("is read in the zone that its form was drawn in", async () => {
    const site = newSite();
    await site.fetch("inputs", {
      ...post({ _command: "save", _zone: "Asia/Tokyo" }),
      headers: { Cookie: "quire_zone=UTC" },
    });
    expect(await site.performed()).toMatchObject([{ timeZone: "Asia/Tokyo" }]);
  });

  test("that is refused comes back with its status, its error and what was typed", async () => {
    const site = newSite();
    const refused = await site.fetch("inputs", post({ title: "no", total: "a dozen" }));
    expect(refused.status).toBe(400);
    expect(await refused.text()).toMatch(/Choose another title\..*value="a dozen"/s);
    expect((await site.fetch("planning", post({ _command: "move SO-1001", to: "delivered" }))).status).toBe(409);
  });

  test.each([
    ["JSON", { method: "POST", body: "{}", headers: { "Content-Type": "application/json" } }, 400, "is not a form"],
    [
      "broken multipart",
      { method: "POST", body: "x", headers: { "Content-Type": "multipart/form-data" } },
      400,
      "is not a form",
    ],
    ["too many values", post(Array(limits.browser.formValues + 1).fill(["a", "b"])), 400, "limit of 60000 values"],
    ["too many bytes", post({ title: "x".repeat(limits.browser.formBytes) }), 413, "limit of 2 MB"],
    ["another method", { method: "DELETE" }, 405, "GET and POST"],
  ])("with %s is turned away", async (_, init, status, message) => {
    const site = newSite();
    const response = await site.fetch("inputs", init);
    expect([response.status, ((await response.json()) as any).message]).toEqual([
      status,
      expect.stringContaining(message),
    ]);
    expect(await site.performed()).toEqual([]);
  });

  test("too large to read is refused at its file input", async () => {
    const body = new FormData();
    body.set("receipt", new File([new Uint8Array(limits.browser.formWithFilesBytes)], "huge.txt"));
    const response = await newSite().fetch("inputs", { method: "POST", body });
    expect(response.status).toBe(413);
    expect(await response.text()).toContain('<p class="field-error">The upload is larger than the limit of 1 KB.</p>');
  });
});

describe("a failure", () => {
  test("of sign-in redirects a browser, and is JSON for other clients", async () => {
    const site = newSite();
    const location = new URL((await site.fetch("private?a=1", AS_BROWSER)).headers.get("Location")!, site.url);
    expect(location.pathname).toBe("/_/sign-in");
    expect(location.searchParams.get("next")).toBe(`${new URL(site.url).pathname}/private?a=1`);
    const plain = await site.fetch("private");
    expect([plain.status, await plain.json()]).toMatchObject([401, { code: "UNAUTHORIZED" }]);
  });

  test.each([
    ["forbidden", 403, "needs the role &quot;manager&quot;"],
    ["missing", 404, "Page not found"],
    ["broken", 500, "Something went wrong"],
  ])("at /%s is a page for a browser", async (slug, status, words) => {
    const response = await newSite().fetch(slug, AS_BROWSER);
    const html = await response.text();
    expect(response.status).toBe(status);
    expect(html).toContain(words);
    expect(html).not.toContain("a secret cause");
  });
});

describe("assets", () => {
  async function assetsOf(page: string) {
    const site = newSite();
    const paths = new Set((await (await site.fetch(page)).text()).match(/\/_\/assets\/[\w.-]+/g));
    return [...paths].map((path) => new URL(path, site.url));
  }

  test("of a page weigh at most 30 KB gzipped, and may be kept for ever", async () => {
    const responses = await Promise.all((await assetsOf("dashboard")).map((url) => fetch(url)));
    expect(responses.map(({ headers }) => headers.get("Cache-Control"))).toEqual(
      Array(3).fill("public, max-age=31536000, immutable"),
    );
    const sizes = await Promise.all(responses.map(async (response) => gzipSync(await response.text()).length));
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(30_000);
  });

  test("of editors come only with a page that has them", async () => {
    const names = async (page: string) => (await assetsOf(page)).map(({ pathname }) => pathname.split(/[/.]/)[3]);
    expect(await names("orders")).toEqual(["icon", "styles", "script"]);
    expect(await names("inputs")).toEqual(["icon", "styles", "script", "rich-text", "code", "spreadsheet"]);
  });

  test("under an older hash are served, but not to be kept", async () => {
    const response = await fetch(new URL("/_/assets/script.000000000000.js", newSite().url));
    expect([response.status, response.headers.get("Cache-Control")]).toEqual([200, "no-store"]);
    expect((await fetch(new URL("/_/assets/constructor.js", newSite().url))).status).toBe(404);
  });
});
