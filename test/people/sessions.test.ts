import { describe, expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { usageOf, useQuire } from "../support/quire.ts";
import { Client } from "./client.ts";

const quire = useQuire();

async function signedIn(fields = {}, api = quire.api) {
  const user = await addUser(api, fields);
  return { user, client: await new Client().signIn(api, user) };
}

async function cookieOnSignIn(): Promise<string> {
  const { url } = await quire.api.post(`/users/${(await addUser(quire.api)).id}/sign-in-link`);
  return (await new Client().send(quire.url + new URL(url).pathname, {})).headers.get("Set-Cookie")!;
}

describe("a session", () => {
  test("is a cookie that script and other sites do not get", async () => {
    expect(await cookieOnSignIn()).toMatch(
      /^quire_session_main_\d+=[\w-]{43}; Max-Age=2592000; Path=\/; HttpOnly; SameSite=Lax$/,
    );
  });

  test("follows its user from one request to the next, in one read", async () => {
    const { user, client } = await signedIn({ roles: ["admin"] });
    expect(await client.standing(quire.api)).toBe("admin");
    await quire.api.patch(`/users/${user.id}`, { roles: [] });
    const refused = await client.send(`${quire.api.base}/users`, undefined, { "Quire-Meter": "1" });
    expect([refused.status, usageOf(refused)]).toEqual([403, { d1: 1, rowsRead: 2, rowsWritten: 0, objects: 0 }]);
    await quire.api.delete(`/users/${user.id}`);
    expect(await client.standing(quire.api)).toBe("visitor");
  });

  test("is ended in every browser by an admin, while tokens stay", async () => {
    const { user, client } = await signedIn();
    await quire.api.delete(`/users/${user.id}/sessions`);
    expect(await client.standing(quire.api)).toBe("visitor");
    expect((await user.api.send("GET", "/users")).status).toBe(403);
  });

  test("is no bearer token, and no session of another workspace", async () => {
    const [{ user, client }, other] = [await signedIn({ roles: ["admin"] }), await quire.workspace()];
    await other.post("/users", { id: user.id, email: user.email, roles: ["admin"] });
    const [[name, secret]] = client.cookies;
    client.cookies.set(name.replace("main", other.slug), secret).set(name.replace("session_main", "admin"), secret);
    expect(await client.standing(other)).toBe("visitor");
    expect((await quire.api.as(secret).send("GET", "/users")).status).toBe(401);
  });

  test("is held for several workspaces at once, and signing out ends one for good", async () => {
    const other = await quire.workspace();
    const { client } = await signedIn();
    await client.signIn(other, await addUser(other, { roles: ["admin"] }));
    const before = [...client.cookies];
    await client.send(`${quire.url}/_/sign-out?workspace=main`);
    expect([await client.standing(quire.api), await client.standing(other)]).toEqual(["user", "admin"]);

    await client.submit(`${quire.url}/_/sign-out?workspace=main`);
    expect(client.cookies.size).toBe(1);
    for (const [name, value] of before) client.cookies.set(name, value);
    expect([await client.standing(quire.api), await client.standing(other)]).toEqual(["visitor", "admin"]);
  });
});

describe("a write that rests on a cookie", () => {
  test.each<[Record<string, string>, number]>([
    [{}, 201],
    [{ Origin: "own" }, 201],
    [{ Origin: "null", "Sec-Fetch-Site": "same-origin" }, 201],
    [{ Origin: "https://other.example" }, 403],
    [{ Origin: "http://127.0.0.1:1" }, 403],
    [{ Origin: "null" }, 403],
    [{ "Sec-Fetch-Site": "same-site" }, 403],
    [{ Referer: "https://other.example/form" }, 403],
  ])("with %j is %i", async (headers, status) => {
    const { user, client } = await signedIn({ roles: ["admin"] });
    const sent = headers.Origin === "own" ? { Origin: quire.url } : headers;
    expect((await client.send(`${quire.api.base}/users/${user.id}/tokens`, {}, sent)).status).toBe(status);
  });

  test("is the only kind checked: a token may come from anywhere", async () => {
    const answer = await quire.api.send(
      "POST",
      "/users",
      { email: "far@example.com" },
      { Origin: "https://other.example" },
    );
    expect(answer.status).toBe(201);
  });

  test("includes signing out", async () => {
    const { client } = await signedIn();
    expect((await client.send(`${quire.url}/_/sign-out`, {}, { Origin: "https://other.example" })).status).toBe(403);
    expect(await client.standing(quire.api)).toBe("user");
  });
});

describe("the admin's session", () => {
  const withToken = (client: Client, token: string) =>
    client.submit(`${quire.url}/_/sign-in/admin?next=/_/console`, { token });

  test("comes from the token, opens every workspace, and ends on signing out", async () => {
    const client = new Client();
    expect((await withToken(client, "")).status).toBe(401);
    expect((await withToken(client, quire.server.adminToken)).location).toBe("/_/console");
    expect(await client.standing(await quire.workspace())).toBe("admin");
    expect((await client.send(`${quire.url}/_/api/workspaces`)).status).toBe(200);

    const [[name, value]] = client.cookies;
    await client.submit(`${quire.url}/_/sign-out`);
    client.cookies.set(name, value);
    expect(await client.standing(quire.api)).toBe("visitor");
  });

  test("keeps the API while a user's session takes the rest of the site", async () => {
    const { client } = await signedIn();
    await withToken(client, quire.server.adminToken);
    expect(await client.standing(quire.api)).toBe("admin");
    expect((await client.send(`${quire.url}/_/files/main/some-file`)).status).toBe(403);
  });

  test("comes from a link too, which a workspace's admin cannot make", async () => {
    const user = await addUser(quire.api, { roles: ["admin"] });
    expect((await user.api.send("POST", "/_/api/sign-in-link")).status).toBe(403);
    const client = new Client();
    await client.submit((await quire.api.post("/_/api/sign-in-link")).url);
    expect((await client.send(`${quire.url}/_/api/workspaces`)).status).toBe(200);
  });
});

test("a restart keeps users' sessions; a new admin token ends the admin's; https makes cookies Secure", async () => {
  const [{ client }, admin] = [await signedIn(), new Client()];
  await admin.submit((await quire.api.post("/_/api/sign-in-link")).url);
  const unused = await quire.api.post("/_/api/sign-in-link");

  await quire.start({ settings: { QUIRE_ADMIN_TOKEN: "another-sample-token" } });
  expect([await client.standing(quire.api), await admin.standing(quire.api)]).toEqual(["user", "visitor"]);
  expect((await admin.send(unused.url, {})).status).toBe(410);

  await quire.start({ settings: { QUIRE_PUBLIC_URL: "https://quire.example.com" } });
  expect(await cookieOnSignIn()).toMatch(/^__Host-quire_session_main=.*; Secure/);
});
