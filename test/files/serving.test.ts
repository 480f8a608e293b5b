import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { upload } from "./upload.ts";

const quire = useQuire();
const newTab = useBrowser();

async function statusOf(url: string, token?: string | null): Promise<number> {
  return (await fetch(url, { headers: token ? { Authorization: `Bearer ${token}` } : {} })).status;
}

describe("who may read", () => {
  test("anyone a public file, admins a private one, from the next request on", async () => {
    const file = await upload(quire.api, { name: "a.txt", isPublic: true });
    const [member, admin] = [await addUser(quire.api), await addUser(quire.api, { roles: ["admin"] })];
    const statuses = () => Promise.all([null, member.token, admin.token].map((token) => statusOf(file.url, token)));

    expect(await statuses()).toEqual([200, 200, 200]);
    await quire.api.patch(`/files/${file.id}`, { isPublic: false });
    expect(await statuses()).toEqual([401, 403, 200]);
    await quire.api.delete(`/files/${file.id}`);
    expect(await statuses()).toEqual([401, 403, 404]);
  });

  test("a signed link opens its one file, until it expires", async () => {
    const [file, other] = [await upload(quire.api, { name: "a.txt" }), await upload(quire.api, { name: "a.txt" })];
    const { url } = await quire.api.post(`/files/${file.id}/link`);
    expect(await (await fetch(url)).text()).toBe("sample");
    expect(await statusOf(url.replace(file.id, other.id))).toBe(401);
    expect(await statusOf(url.replace("expires=", "expires=9"))).toBe(401);

    const brief = await quire.api.post(`/files/${file.id}/link`, { expiresInSeconds: 1 });
    await expect.poll(() => statusOf(brief.url), { timeout: 15_000 }).toBe(410);
  });

  test("a link made for one viewer opens for nobody else, nor once their roles change", async () => {
    const file = await upload(quire.api, { name: "a.txt" });
    const [owner, other] = [await addUser(quire.api, { roles: ["ops"] }), await addUser(quire.api, { roles: ["ops"] })];
    const { url } = await quire.api.post(`/files/${file.id}/link`, { userId: owner.id });

    expect(await statusOf(url, owner.token)).toBe(200);
    expect(await statusOf(url, other.token)).toBe(403);
    expect(await statusOf(url)).toBe(401);
    await quire.api.patch(`/users/${owner.id}`, { roles: [] });
    expect(await statusOf(url, owner.token)).toBe(403);
  });
});

describe("ranges", () => {
  test.each([
    ["bytes=2-4", 206, "234", "bytes 2-4/10"],
    ["bytes=7-", 206, "789", "bytes 7-9/10"],
    ["bytes=-2", 206, "89", "bytes 8-9/10"],
    ["bytes=8-99", 206, "89", "bytes 8-9/10"],
    ["bytes=-99", 206, "0123456789", "bytes 0-9/10"],
    ["bytes=10-", 416, "", "bytes */10"],
    ["bytes=-0", 416, "", "bytes */10"],
    ["bytes=5-2", 200, "0123456789", null],
    ["bytes=0-1,4-5", 200, "0123456789", null],
  ])("%s is %i", async (Range, status, body, range) => {
    const { url } = await upload(quire.api, { name: "digits.bin", isPublic: true }, "0123456789", "audio/ogg");
    const answer = await fetch(url, { headers: { Range } });
    expect([answer.status, await answer.text(), answer.headers.get("Content-Range")]).toEqual([status, body, range]);
  });

  test("a copy that is still good is not sent again, and a range of another version is not mixed in", async () => {
    const { url } = await upload(quire.api, { name: "a.bin", isPublic: true }, "0123456789", "audio/ogg");
    const { headers } = await fetch(url, { method: "HEAD" });
    expect(headers.get("Content-Length")).toBe("10");
    expect((await fetch(url, { headers: { "If-None-Match": headers.get("ETag")! } })).status).toBe(304);
    expect((await fetch(url, { headers: { Range: "bytes=0-1", "If-Range": '"other"' } })).status).toBe(200);
  });
});

describe("what is uploaded never runs", () => {
  const SCRIPT = "localStorage.setItem('ran', 'yes')";
  const PAGE = `<script>${SCRIPT}</script>`;
  const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="12" height="12">${PAGE}</svg>`;
  const publish = (type: string, content: string) =>
    upload(quire.api, { name: "sample", isPublic: true }, content, type);

  test.each([
    ["text/html", PAGE],
    ["TEXT/HTML; charset=utf-8", PAGE],
    ["image/svg+xml", SVG],
    ["application/xml", SVG],
    ["application/xhtml+xml", `<html xmlns="http://www.w3.org/1999/xhtml">${PAGE}</html>`],
  ])("%s is a download, in a sandbox", async (type, content) => {
    const { url } = await publish(type, content);
    expect((await fetch(url)).headers.get("Content-Security-Policy")).toMatch(/^sandbox; default-src 'none'/);
    const tab = await newTab();
    await expect(tab.goto(url)).rejects.toThrow("Download is starting");
  });

  test.each(["image/png", "application/pdf; x=,text/html", "text/plain; x=,text/html"])(
    "HTML that claims to be %s is not read as HTML",
    async (type) => {
      const { headers } = await fetch((await publish(type, PAGE)).url);
      expect(headers.get("Content-Type")).toBe(type.split(";")[0]);
      expect(headers.get("X-Content-Type-Options")).toBe("nosniff");
    },
  );

  test("a page can show an SVG but not load a script", async () => {
    const [image, script] = [await publish("image/svg+xml", SVG), await publish("text/javascript", SCRIPT)];
    const tab = await newTab();
    await tab.route("**/sample-page", (route) =>
      route.fulfill({
        contentType: "text/html",
        body: `<img src="${image.url}"><script src="${script.url}"></script>`,
      }),
    );
    await tab.goto(`${quire.url}/sample-page`);
    expect(await tab.evaluate("[document.images[0].naturalWidth, localStorage.ran]")).toEqual([12, undefined]);
  });
});

test.each([
  ['say "hi"; x=1.txt', 'say "hi"; x=1.txt'],
  ["résumé 報告 (1)'*.txt", "résumé 報告 (1)'*.txt"],
  ["a\r\nSet-Cookie: x=1", "a__Set-Cookie: x=1"],
  ["../../100%?#.txt", ".._.._100%?#.txt"],
  ["..", "_"],
  ["photo\u202egnp.exe", "photo_gnp.exe"],
])("the name %j stays a name", async (name, kept) => {
  const file = await upload(quire.api, { name, isPublic: true });
  const { status, headers } = await fetch(`${file.url}?download`);
  const [, exact] = headers
    .get("Content-Disposition")!
    .match(/^attachment; filename="[^";\\]+"; filename\*=UTF-8''([\w%.!~-]+)$/)!;
  expect([status, file.name, decodeURIComponent(exact)]).toEqual([200, kept, kept]);
});
