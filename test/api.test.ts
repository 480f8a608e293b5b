import { request } from "node:http";
import { describe, expect, test } from "vitest";
import { usageOf, useQuire } from "./support/quire.ts";

const quire = useQuire();

describe("workspaces", () => {
  test("the app's own exists from the start, and others can be made", async () => {
    const made = await quire.api.send("POST", "/_/api/workspaces", { slug: "acme", name: "Acme" });
    expect(made).toMatchObject({ status: 201, body: { slug: "acme", name: "Acme" } });

    const list = await quire.api.get("/_/api/workspaces");
    expect(list.data.map((workspace: any) => workspace.slug)).toEqual(["acme", "main"]);
    expect(list.meta).toEqual({ total: 2, page: 1, pageSize: 50 });
  });

  test("a slug is taken once", async () => {
    const again = await quire.api.send("POST", "/_/api/workspaces", { slug: "main", name: "Again" });
    expect(again).toMatchObject({ status: 409, body: { code: "CONFLICT" } });
  });

  test("one that does not exist is 404 to the admin and 401 to a stranger", async () => {
    const url = `${quire.url}/workspace/nowhere/api/v1/collections`;
    const headers = { Authorization: `Bearer ${quire.server.adminToken}` };
    expect((await fetch(url, { headers })).status).toBe(404);
    expect((await fetch(url)).status).toBe(401);
  });
});

test("a request can ask what it cost", async () => {
  const { meta } = await quire.api.get("/_/api/workspaces");
  const answer = await quire.api.send("GET", "/_/api/workspaces", undefined, { "Quire-Meter": "1" });
  expect(usageOf(answer)).toEqual({ d1: 1, rowsRead: meta.total, rowsWritten: 0, objects: 0 });
});

describe("bad input", () => {
  test.each([
    ["no token", null],
    ["a wrong token", "wrong"],
  ])("%s is 401", async (_, token) => {
    const answer = await quire.api.as(token).send("POST", "/_/api/workspaces", { slug: "x", name: "X" });
    expect(answer.status).toBe(401);
    expect(answer.body).toEqual({
      error: "Unauthorized",
      code: "UNAUTHORIZED",
      message: expect.any(String),
      requestId: expect.any(String),
    });
  });

  test.each([
    ["malformed JSON", '{"slug": ', "body"],
    ["bytes that are not UTF-8", new Uint8Array([0x22, 0xff, 0x22]), "body"],
    ["a list for an object", [], "body"],
    ["a missing field", { slug: "fine" }, "name"],
    ["a slug with a space", { slug: "not fine", name: "X" }, "slug"],
    ["a slug that is one of Quire's paths", { slug: "interactions", name: "X" }, "slug"],
  ])("%s is 400 and names the field", async (_, body, field) => {
    const answer = await quire.api.send("POST", "/_/api/workspaces", body);
    expect(answer).toMatchObject({ status: 400, body: { code: "VALIDATION_FAILED", details: [{ field }] } });
    expect(answer.body.message).toContain(field);
  });

  test("very deep JSON is refused by name of the limit", async () => {
    const answer = await quire.api.send("POST", "/_/api/workspaces", `${"[".repeat(50_000)}${"]".repeat(50_000)}`);
    expect(answer).toMatchObject({ status: 400, body: { message: expect.stringContaining("64 levels") } });
  });

  test.each([
    ["that states its length", { "Content-Length": "500000000" }, 1000],
    ["of unstated length", {}, 3_000_000],
  ])("an oversized body %s is 413 before it ends", async (_, length, sent) => {
    const status = await new Promise((resolve, reject) => {
      const headers = { Authorization: `Bearer ${quire.server.adminToken}`, ...length };
      const upload = request(`${quire.url}/_/api/workspaces`, { method: "POST", headers }, (response) => {
        resolve(response.statusCode);
        upload.destroy();
      });
      upload.on("error", reject).write(" ".repeat(sent));
    });
    expect(status).toBe(413);
  });

  test("a client that sends all of an oversized body gets the 413, and not a broken connection", async () => {
    const body = " ".repeat(8_000_000);
    for (let attempt = 0; attempt < 8; attempt++) {
      expect((await quire.api.send("POST", "/_/api/workspaces", body)).status).toBe(413);
    }
  });
});
