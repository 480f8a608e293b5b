import { createHash, randomBytes } from "node:crypto";
import { request } from "node:http";
import { describe, expect, test } from "vitest";
import { type Api, useQuire } from "../support/quire.ts";
import { upload } from "./upload.ts";

const quire = useQuire();
const MB = 1024 * 1024;
const digest = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

function post(api: Api, query: string, body: any): Promise<Response> {
  const init = { method: "POST", headers: { Authorization: `Bearer ${api.token}` }, body, duplex: "half" };
  return fetch(`${api.base}/files?${query}`, init as RequestInit);
}

async function objectsOf(api: Api): Promise<number> {
  const bucket: any = await quire.server.runtime.getR2Bucket("FILES");
  return (await bucket.list({ prefix: `${api.slug}/` })).objects.length;
}

describe("uploading", () => {
  test("a file is private, in the top folder, and typed by its name", async () => {
    const file = await upload(quire.api, { name: "Notes.TXT" }, "héllo", "application/octet-stream");
    expect(file).toMatchObject({ name: "Notes.TXT", folder: "/", size: 6, isPublic: false, createdBy: "admin" });
    expect(file.contentType).toBe("text/plain; charset=utf-8");
    expect(await quire.api.get(`/files/${file.id}`)).toEqual(file);
    expect(await quire.api.get(`/files/${file.id}/content`)).toBe("héllo");
  });

  test.each([0, 1, 5 * MB - 1, 5 * MB, 11 * MB + 3])(
    "a stream of unstated length, %i bytes, comes back whole",
    async (size) => {
      const bytes = randomBytes(size);
      const file: any = await (await post(quire.api, "name=data.bin&isPublic=true", new Blob([bytes]).stream())).json();
      expect(file.size).toBe(size);
      const download = await fetch(file.url);
      expect(download.headers.get("Content-Length")).toBe(String(size));
      expect(digest(new Uint8Array(await download.arrayBuffer()))).toBe(digest(bytes));
    },
  );

  test("a form gives its file and its fields", async () => {
    const form = new FormData();
    form.set("file", new File(["a,b"], "rows.csv", { type: "text/csv" }));
    form.set("folder", "exports");
    const file: any = await (await post(quire.api, "", form)).json();
    expect(file).toMatchObject({ name: "rows.csv", contentType: "text/csv", folder: "/exports", size: 3 });
    expect((await post(quire.api, "", new FormData())).status).toBe(400);
  });

  test.each([
    ["", "name"],
    ["name=%20", "name"],
    ["name=a&folder=/x/../y", "folder"],
    ["name=a&isPublic=perhaps", "isPublic"],
    ["name=a&contentType=nonsense", "contentType"],
    ["name=a&id=folders", "id"],
  ])("?%s is refused at %s", async (query, field) => {
    const answer = await quire.api.send("POST", `/files?${query}`, "x");
    expect(answer).toMatchObject({ status: 400, body: { details: [{ field }] } });
  });

  test.each([
    ["that states its length", { "Content-Length": String(101 * MB) }, 1000],
    ["of unstated length", {}, 100 * MB + 1],
  ])("a file over the limit, %s, is refused and leaves nothing", async (_, length, sent) => {
    const api = await quire.workspace();
    const answer = await new Promise<any>((resolve, reject) => {
      const headers = { Authorization: `Bearer ${api.token}`, ...length };
      const sending = request(`${api.base}/files?name=large.bin`, { method: "POST", headers }, (response) => {
        response.once("data", (body) => {
          resolve({ status: response.statusCode, message: JSON.parse(body).message });
          sending.destroy();
        });
      });
      sending.on("error", reject).write(Buffer.alloc(sent));
    });
    expect(answer).toEqual({ status: 413, message: expect.stringContaining("100 MB") });
    expect((await api.get("/files")).meta.total).toBe(0);
    expect(await objectsOf(api)).toBe(0);
  });

  test.each([
    ["stated", { "Content-Length": String(7 * MB) }],
    ["unstated", {}],
  ])("an upload of %s length that breaks off is not kept", async (_, length) => {
    const api = await quire.workspace();
    const headers = { Authorization: `Bearer ${api.token}`, ...length };
    const sending = request(`${api.base}/files?name=half.bin`, { method: "POST", headers });
    // Ending the socket, unlike destroying it, lets us see the server finish with the request.
    sending.on("error", () => {}).write(Buffer.alloc(6 * MB), () => sending.socket!.end());
    await new Promise((resolve) => sending.on("response", (answer) => answer.resume()).on("close", resolve));
    await upload(api, { name: "whole.txt" });
    expect((await api.get("/files")).data).toMatchObject([{ name: "whole.txt" }]);
    expect(await objectsOf(api)).toBe(1);
  });
});

describe("managing", () => {
  test("files are listed by folder, newest first", async () => {
    const api = await quire.workspace();
    const folders = { a: "orders", b: "/orders//7/", c: "/orders-old", d: "/" };
    for (const [name, folder] of Object.entries(folders)) await upload(api, { name, folder }, "12345");
    const names = async (query: string) =>
      (await api.get(`/files?${query}`)).data.map((file: any) => file.name).join("");

    expect(await names("")).toBe("dcba");
    expect(await names("folder=/orders")).toBe("a");
    expect(await names("folder=/orders&recursive=true")).toBe("ba");
    expect(await names("folder=/&recursive=true")).toBe("dcba");
    expect(await names("search=C")).toBe("c");
    expect(await names("page=2&pageSize=3")).toBe("a");
    expect((await api.get("/files/folders")).data).toEqual(
      ["/", "/orders", "/orders-old", "/orders/7"].map((folder) => ({ folder, files: 1, size: 5 })),
    );
  });

  test("a file is renamed, moved and deleted with its bytes", async () => {
    const api = await quire.workspace();
    const file = await upload(api, { name: "old.txt" });
    expect(await api.patch(`/files/${file.id}`, {})).toEqual(file);
    const moved = await api.patch(`/files/${file.id}`, { ...file, name: "new.txt", folder: "kept" });
    expect(moved).toMatchObject({ name: "new.txt", folder: "/kept", size: file.size });

    expect(await objectsOf(api)).toBe(1);
    await api.delete(`/files/${file.id}`);
    expect(await objectsOf(api)).toBe(0);
    expect((await api.send("DELETE", `/files/${file.id}`)).status).toBe(404);
  });

  test("a backup goes back under its old id, once", async () => {
    const [from, to] = [await quire.workspace(), await quire.workspace()];
    const { url, size, ...saved } = await upload(
      from,
      { name: "a.txt", folder: "/x", createdBy: "function:1" },
      "first",
    );
    expect(await upload(to, saved, "first")).toEqual({ ...saved, size, url: url.replace(from.slug, to.slug) });

    await expect(upload(to, saved, "second")).rejects.toThrow("409");
    expect(await to.get(`/files/${saved.id}/content`)).toBe("first");
    expect(await objectsOf(to)).toBe(1);
  });

  test("no route reaches another workspace's file", async () => {
    const file = await upload(quire.api, { name: "a.txt", isPublic: true });
    const other = await quire.workspace();
    for (const [method, tail] of [
      ["GET", ""],
      ["GET", "/content"],
      ["PATCH", ""],
      ["DELETE", ""],
      ["POST", "/link"],
    ]) {
      expect((await other.send(method, `/files/${file.id}${tail}`)).status).toBe(404);
    }
    expect((await other.send("GET", `/_/files/${other.slug}/${file.id}`)).status).toBe(404);
  });
});
