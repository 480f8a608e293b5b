import { describe, expect, test } from "vitest";
import { type MockCall, useMockService } from "../support/mock-service.ts";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { Client } from "./client.ts";

const [SERVER, MODERATORS, HELPERS, UNMAPPED] = ["500", "501", "502", "503"];

/** Discord's users by id, which is also their code and, with a prefix, their token. `roles` makes one a member. */
const people: Record<string, { email?: string; verified?: boolean; roles?: string[] }> = {};

function answerAsDiscord({ path, body, headers }: MockCall): Response {
  if (path === "/api/v10/oauth2/token") {
    if (body.client_secret !== "sample-secret") return Response.json({ error: "invalid_client" }, { status: 401 });
    return Response.json({ access_token: `access-${body.code}`, token_type: "Bearer", expires_in: 604800 });
  }
  const id = headers.authorization?.replace("Bearer access-", "");
  const { roles, ...profile } = people[id] ?? {};
  if (path === "/api/v10/users/@me")
    return Response.json({ id, username: `sample${id}`, global_name: null, ...profile });
  if (path === `/api/v10/users/@me/guilds/${SERVER}/member` && roles) return Response.json({ roles });
  return Response.json({ message: "Unknown Guild", code: 10004 }, { status: 404 });
}

const discord = useMockService(answerAsDiscord);
const quire = useQuire(() => ({
  app: {
    "quire.config.ts": `export default { discord: { guildId: "${SERVER}", roles: { "${MODERATORS}": "admin" } } };`,
  },
  settings: {
    DISCORD_API_URL: `${discord.url}/api/v10`,
    DISCORD_APPLICATION_ID: "77",
    DISCORD_CLIENT_SECRET: "sample-secret",
    QUIRE_DISCORD_ROLES: `${HELPERS}=helper`,
  },
}));

async function signIn(id: string, person: (typeof people)[string], api = quire.api) {
  people[id] = person;
  const client = new Client();
  const asked = new URL((await client.send(`${quire.url}/_/sign-in/discord?workspace=${api.slug}`)).location!);
  const { redirect_uri: callback, state } = Object.fromEntries(asked.searchParams);
  const answer = await client.send(`${callback}?${new URLSearchParams({ code: id, state })}`);
  return { client, asked, answer, standing: await client.standing(api) };
}

async function makeRolesStale(): Promise<void> {
  const db = await quire.server.runtime.getD1Database("DB");
  await db.exec("UPDATE credentials SET discord = json_set(discord, '$.recheckAt', 0) WHERE discord IS NOT NULL");
}

describe("signing in with Discord", () => {
  test("finds the user by Discord id, and lends them their server roles without storing them", async () => {
    const user = await addUser(quire.api, { discordId: "1", roles: ["ops"] });
    const { asked, answer, standing } = await signIn("1", { roles: [MODERATORS] });
    expect(asked.origin + asked.pathname).toBe(`${discord.url}/oauth2/authorize`);
    expect(Object.fromEntries(asked.searchParams)).toMatchObject({
      client_id: "77",
      scope: "identify email guilds.members.read",
    });
    expect([answer.location, standing]).toEqual(["/main", "admin"]);
    expect((await quire.api.get(`/users/${user.id}`)).roles).toEqual(["ops"]);

    const stored = await (await quire.server.runtime.getD1Database("DB")).prepare("SELECT * FROM credentials").all();
    expect(JSON.stringify(stored.results)).not.toContain("access-1");
  });

  test.each([
    ["a role mapped in the config", "2", { roles: [MODERATORS] }, "admin"],
    ["a role mapped in the settings", "3", { roles: [HELPERS] }, "user"],
    ["only other roles", "4", { roles: [UNMAPPED, "constructor"] }, "visitor"],
    ["no place in the server", "5", {}, "visitor"],
  ])("someone with no account and %s", async (_, id, person, standing) => {
    expect((await signIn(id, person)).standing).toBe(standing);
    expect((await quire.api.get(`/users?discordId=${id}`)).data).toEqual([]);
  });

  test("connects a user by a verified address only", async () => {
    const { id, email } = await addUser(quire.api);
    expect((await signIn("6", { email, verified: false })).answer.status).toBe(403);
    expect((await signIn("6", { email, verified: true })).standing).toBe("user");
    expect((await signIn("7", { email, verified: true })).answer.status).toBe(409);
    expect(await quire.api.get(`/users/${id}`)).toMatchObject({ discordId: "6", name: "sample6" });
  });

  test("the server's roles grant nothing in another workspace", async () => {
    const other = await quire.workspace();
    expect((await signIn("8", { roles: [MODERATORS] }, other)).standing).toBe("visitor");
    await addUser(other, { discordId: "8" });
    expect((await signIn("8", { roles: [MODERATORS] }, other)).standing).toBe("user");
  });

  test("a role taken away in Discord goes at the next check, and one that cannot be checked does not count", async () => {
    await addUser(quire.api, { discordId: "9" });
    const { client } = await signIn("9", { roles: [MODERATORS] });
    discord.instead = () => new Response("Down", { status: 503 });
    expect(await client.standing(quire.api)).toBe("admin");
    await makeRolesStale();
    expect(await client.standing(quire.api)).toBe("user");

    discord.instead = undefined;
    await makeRolesStale();
    expect(await client.standing(quire.api)).toBe("admin");
    people["9"].roles = [];
    await makeRolesStale();
    expect(await client.standing(quire.api)).toBe("user");
  });

  test("cancelling, and a failure at Discord, each get a screen that says so", async () => {
    const client = new Client();
    const state = new URL((await client.send(`${quire.url}/_/sign-in/discord`)).location!).searchParams.get("state");
    const cancelled = await client.send(`${quire.url}/_/sign-in/discord/callback?error=access_denied&state=${state}`);
    expect(cancelled).toMatchObject({ status: 403, text: expect.stringContaining("cancelled") });

    discord.instead = () => new Response("Down", { status: 503 });
    expect((await signIn("2", {})).answer).toMatchObject({
      status: 502,
      text: expect.stringContaining("Discord failed"),
    });
  });

  test("a provider that is not set up is not offered", async () => {
    expect((await new Client().send(`${quire.url}/_/sign-in`)).text.match(/Continue with \w+/g)).toEqual([
      "Continue with Discord",
    ]);
    expect((await new Client().send(`${quire.url}/_/sign-in/oidc`)).status).toBe(404);
  });
});
