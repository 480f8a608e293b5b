import { describe, expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { type Api, useQuire } from "../support/quire.ts";
import { Client } from "./client.ts";

const quire = useQuire();

const signInUrl = (api: Api, next = "") =>
  `${quire.url}/_/sign-in?${new URLSearchParams({ workspace: api.slug, next })}`;
const linkFor = async (user: { id: string }, body = {}) =>
  (await quire.api.post(`/users/${user.id}/sign-in-link`, body)).url;

async function mailedLinks(api: Api): Promise<string[]> {
  return (await api.get("/outbox")).data.map((mail: any) => mail.text.match(/http\S+/)[0]);
}

describe("a one-time link", () => {
  test("survives being opened, and is spent by its button", async () => {
    const user = await addUser(quire.api);
    const url = await linkFor(user, { next: "/main/orders?page=2" });
    const client = new Client();
    expect((await fetch(url, { method: "HEAD" })).status).toBe(200);
    expect((await client.send(url)).text).toContain(user.email);
    expect(await client.standing(quire.api)).toBe("visitor");

    expect(await client.submit(url)).toMatchObject({ status: 303, location: "/main/orders?page=2" });
    expect(await client.standing(quire.api)).toBe("user");
    expect(await new Client().send(url, {})).toMatchObject({
      status: 410,
      text: expect.stringContaining("already been used"),
    });
  });

  test("lets one of many simultaneous uses in", async () => {
    const url = await linkFor(await addUser(quire.api));
    const answers = await Promise.all(Array.from({ length: 6 }, () => new Client().send(url, {})));
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 410, 410, 410, 410, 410]);
  });

  test.each<[string, (user: any) => Promise<unknown>]>([
    ["its user is deleted", (user) => quire.api.delete(`/users/${user.id}`)],
    ["its user's address changes", (user) => quire.api.patch(`/users/${user.id}`, { email: `new-${user.email}` })],
    [
      "its time is up",
      async () =>
        (await quire.server.runtime.getD1Database("DB")).exec("UPDATE one_time_links SET expires_at = '2001'"),
    ],
  ])("is void once %s", async (_, change) => {
    const user = await addUser(quire.api);
    const url = await linkFor(user);
    await change(user);
    expect((await new Client().send(url, {})).status).toBe(410);
  });

  test("opens no other workspace, even one with the same user id", async () => {
    const [user, other] = [await addUser(quire.api), await quire.workspace()];
    await other.post("/users", { id: user.id, email: user.email });
    const url = (await linkFor(user)).replace("/main/", `/${other.slug}/`);
    expect((await new Client().send(url, {})).status).toBe(410);
  });

  test("cannot be submitted from another site", async () => {
    const url = await linkFor(await addUser(quire.api));
    expect((await new Client().send(url, {}, { Origin: "https://other.example" })).status).toBe(403);
    expect((await new Client().send(url, {}, { Origin: quire.url })).status).toBe(303);
  });
});

describe("asking for a link", () => {
  test("mails one to a user, and answers a stranger in the same words", async () => {
    const api = await quire.workspace();
    await api.post("/users", { email: "known@example.com" });
    const client = new Client();
    const known = await client.submit(signInUrl(api, "/somewhere"), { email: " Known@Example.com" });
    const unknown = await client.submit(signInUrl(api, "/somewhere"), { email: "other@example.com" });
    expect([unknown.status, unknown.text]).toEqual([200, known.text]);

    const links = await mailedLinks(api);
    expect(links).toHaveLength(1);
    expect((await client.submit(links[0])).location).toBe("/somewhere");
    expect(await client.standing(api)).toBe("user");
  });

  test("keeps what was typed, as text, when it is no address", async () => {
    const answer = await new Client().submit(signInUrl(quire.api), { email: '"><b>x' });
    expect(answer).toMatchObject({ status: 400, text: expect.stringContaining('value="&quot;&gt;&lt;b&gt;x"') });
  });

  test.each(["known@example.com", "other@example.com"])("is limited for %s, whoever asks", async (email) => {
    const api = await quire.workspace();
    await api.post("/users", { email: "known@example.com" });
    const answers = await Promise.all(Array.from({ length: 7 }, () => new Client().send(signInUrl(api), { email })));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 200, 429, 429]);
    const refusal = answers.find(({ status }) => status === 429)!;
    expect(refusal.text).toContain("The limit is 5 in 15 minutes");
    expect(Number(refusal.headers.get("Retry-After"))).toBeGreaterThan(0);

    await (await quire.server.runtime.getD1Database("DB")).exec("UPDATE rate_counters SET resets_at = 0");
    expect((await new Client().send(signInUrl(api), { email })).status).toBe(200);
  });

  test("is limited for one network, whatever it asks for", async () => {
    const ask = async (index: number, address: string) =>
      (
        await new Client().send(
          signInUrl(quire.api),
          { email: `n${index}@example.com` },
          { "CF-Connecting-IP": address },
        )
      ).status;
    const statuses = await Promise.all(Array.from({ length: 61 }, (_, index) => ask(index, `2001:db8::${index + 1}`)));
    expect(statuses.filter((status) => status === 429)).toHaveLength(1);
    expect(await ask(0, "2001:db8:0:1::1")).toBe(200);
  });

  test.each([
    "https://other.example/",
    "//other.example",
    "/\\other.example",
    "/\t/other.example",
    "/.//other.example",
    "javascript:alert(1)",
    "other.example",
  ])("never leads on to %j", async (next) => {
    const api = await quire.workspace();
    const user = await addUser(api);
    await new Client().send(signInUrl(api, next), { email: user.email });
    expect((await new Client().submit((await mailedLinks(api))[0])).location).toBe(`/${api.slug}`);
    expect((await api.send("POST", `/users/${user.id}/sign-in-link`, { next })).status).toBe(400);
  });
});

describe("sign-up", () => {
  test("is closed until it is opened, and then to the listed domains", async () => {
    const api = await quire.workspace();
    expect(await api.get("/sign-up-policy")).toEqual({ open: false, domains: [], roles: [] });
    await api.put("/sign-up-policy", { open: true, domains: ["Example.com"], roles: ["staff"] });
    const client = new Client();
    for (const email of ["a@example.org", "a@not-example.com", "a@example.com.example.org", "new@example.com"]) {
      await client.send(signInUrl(api), { email });
    }
    const links = await mailedLinks(api);
    expect(links).toHaveLength(1);
    expect((await api.get("/users")).data).toEqual([]);

    await client.submit(links[0]);
    expect((await api.get("/users")).data).toMatchObject([{ email: "new@example.com", roles: ["staff"] }]);
    expect(await client.standing(api)).toBe("user");
  });

  test("closing it voids the links that are out", async () => {
    const api = await quire.workspace();
    await api.put("/sign-up-policy", { open: true });
    await new Client().send(signInUrl(api), { email: "late@example.org" });
    await api.put("/sign-up-policy", { open: false });
    expect((await new Client().submit((await mailedLinks(api))[0])).status).toBe(410);
  });

  test.each([
    { open: true, roles: ["admin"] },
    { open: true, domain: "example.com" },
  ])("%j is refused", async (policy) => {
    expect((await quire.api.send("PUT", "/sign-up-policy", policy)).status).toBe(400);
  });
});
