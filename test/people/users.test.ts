import { describe, expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { usageOf, useQuire } from "../support/quire.ts";

const quire = useQuire();

describe("users", () => {
  test("are made, found, changed and deleted", async () => {
    const api = await quire.workspace();
    const made = await api.send("POST", "/users", { email: " First@Example.com ", roles: ["ops", "ops"] });
    expect(made).toMatchObject({ status: 201, body: { email: "first@example.com", name: null, roles: ["ops"] } });
    expect(await api.get("/users/FIRST@example.com")).toEqual(made.body);

    const changed = await api.patch(`/users/${made.body.id}`, { ...made.body, name: "Sample One", discordId: "42" });
    expect(changed).toMatchObject({ name: "Sample One", discordId: "42", roles: ["ops"] });
    expect(await api.patch(`/users/${made.body.id}`, { discordId: null })).toMatchObject({
      name: "Sample One",
      discordId: null,
    });

    await api.delete(`/users/${made.body.id}`);
    expect((await api.send("GET", `/users/${made.body.id}`)).status).toBe(404);
  });

  test("are listed by email, and filtered", async () => {
    const api = await quire.workspace();
    await api.post("/users", { email: "c@example.com", roles: ["ops"] });
    await api.post("/users", { email: "a@example.com", roles: ["devops"], name: "100% Sample" });
    await api.post("/users", { email: "b@example.com", discordId: "7", name: "Ünal ŁUKA" });
    const found = async (query: string) => (await api.get(`/users?${query}`)).data.map((user: any) => user.email[0]);

    expect(await found("")).toEqual(["a", "b", "c"]);
    expect(await found("role=ops")).toEqual(["c"]);
    expect(await found("discordId=7")).toEqual(["b"]);
    expect(await found("search=%25 sam")).toEqual(["a"]);
    expect(await found("search=üNAL łuka")).toEqual(["b"]);
    expect(await api.get("/users?page=2&pageSize=2")).toMatchObject({
      data: [{ email: "c@example.com" }],
      meta: { total: 3, page: 2, pageSize: 2 },
    });
  });

  test("one address is one account, also in a race", async () => {
    const api = await quire.workspace();
    const spellings = ["one@example.com", "ONE@example.com", "One@Example.com", "one@example.com"];
    const answers = await Promise.all(spellings.map((email) => api.send("POST", "/users", { email })));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);
  });

  test("a clash names its field", async () => {
    const api = await quire.workspace();
    await addUser(api, { discordId: "42" });
    const other = await addUser(api);
    const answer = await api.send("PATCH", `/users/${other.id}`, { email: other.email, discordId: "42" });
    expect(answer).toMatchObject({ status: 409, body: { details: [{ field: "discordId" }] } });
  });

  test.each([
    [{}, "email"],
    [{ email: "no address" }, "email"],
    [{ email: "a@example.com\r\nBcc: b@example.com" }, "email"],
    [{ email: "a@example.com", roles: "admin" }, "roles"],
    [{ email: "a@example.com", discordId: 12345 }, "discordId"],
    [{ email: "a@example.com", id: "admin" }, "id"],
    [{ email: "a@example.com", id: "discord:12345678" }, "id"],
  ])("%j is refused at %s", async (body, field) => {
    expect(await quire.api.send("POST", "/users", body)).toMatchObject({ status: 400, body: { details: [{ field }] } });
  });

  test("what one workspace lists, another takes back under the same id, and stays apart", async () => {
    const [from, to] = [await quire.workspace(), await quire.workspace()];
    const user = await addUser(from, { name: "Sample", roles: ["admin"], discordId: "9" });
    const [saved] = (await from.get("/users")).data;
    expect(await to.post("/users", saved)).toEqual(saved);

    expect((await to.as(user.token).send("GET", "/users")).status).toBe(401);
    await to.delete(`/users/${user.id}`);
    expect((await to.send("PATCH", `/users/${user.id}`, { roles: [] })).status).toBe(404);
    expect((await user.api.get("/users")).data).toEqual([saved]);
  });
});

describe("tokens", () => {
  test("follow their user from one request to the next", async () => {
    const api = await quire.workspace();
    const user = await addUser(api, { roles: ["admin"] });
    const status = async () => (await user.api.send("GET", "/users")).status;

    expect(await status()).toBe(200);
    await api.patch(`/users/${user.id}`, { roles: ["ops"] });
    expect(await status()).toBe(403);
    await api.delete(`/users/${user.id}`);
    expect(await status()).toBe(401);
    await api.post("/users", { id: user.id, email: user.email, roles: ["admin"] });
    expect(await status()).toBe(401);
  });

  test("are listed without their secret, and revoked one at a time", async () => {
    const user = await addUser(quire.api, { roles: ["admin"] });
    const { token, ...second } = await quire.api.post(`/users/${user.id}/tokens`, { name: "Nightly job" });
    expect((await quire.api.get(`/users/${user.id}/tokens`)).data[1]).toEqual(second);

    await quire.api.delete(`/users/${user.id}/tokens/${second.id}`);
    expect((await quire.api.as(token).send("GET", "/users")).status).toBe(401);
    expect((await user.api.send("GET", "/users")).status).toBe(200);
    expect((await quire.api.send("DELETE", `/users/${user.id}/tokens/${second.id}`)).status).toBe(404);
  });

  test("expire", async () => {
    const user = await addUser(quire.api, { roles: ["admin"] });
    const path = `/users/${user.id}/tokens`;
    expect((await quire.api.send("POST", path, { expiresAt: "2001-01-01T00:00:00Z" })).status).toBe(400);
    const { token, id } = await quire.api.post(path, { expiresAt: "2999-01-01T00:00:00+02:00" });
    expect((await quire.api.as(token).send("GET", "/users")).status).toBe(200);

    const db = await quire.server.runtime.getD1Database("DB");
    await db.prepare("UPDATE credentials SET expires_at = '2001-01-01' WHERE id = ?").bind(id).run();
    expect((await quire.api.as(token).send("GET", "/users")).status).toBe(401);
  });

  test("are stored hashed, and cost one read", async () => {
    const user = await addUser(quire.api);
    const db = await quire.server.runtime.getD1Database("DB");
    const { results } = await db.prepare("SELECT * FROM credentials WHERE user_id = ?").bind(user.id).all();
    expect(results).toHaveLength(1);
    expect(JSON.stringify(results)).not.toContain(user.token.slice(-20));

    const refused = await user.api.send("GET", "/users", undefined, { "Quire-Meter": "1" });
    expect(usageOf(refused)).toEqual({ d1: 1, rowsRead: 2, rowsWritten: 0, objects: 0 });
  });

  test("a workspace's admin does not manage workspaces", async () => {
    const user = await addUser(quire.api, { roles: ["admin"] });
    expect((await user.api.send("GET", "/_/api/workspaces")).status).toBe(403);
  });
});
