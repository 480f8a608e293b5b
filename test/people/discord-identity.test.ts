import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { Client } from "./client.ts";

const source = (path: string) => JSON.stringify(fileURLToPath(new URL(`../../${path}`, import.meta.url)));

// The command is handed the interaction to judge, so that one can come from any server and with any roles.
const WHO = `
import { SlashCommand } from "quire/discord";
import { currentScope } from ${source("sdk/current-scope.ts")};
import { connectDiscordLink, viewerForDiscordUser } from ${source("workers/discord-identity.ts")};

export default new SlashCommand(
  { name: "who", description: "Who", options: [{ type: 3, name: "seen", description: "JSON", required: true }] },
  {
    async run(interaction, _, options) {
      const seen = JSON.parse(options.seen);
      const viewer = await viewerForDiscordUser(currentScope(), seen);
      const link = viewer ? undefined : await connectDiscordLink(currentScope(), seen);
      await interaction.reply({ content: JSON.stringify({ viewer, link }), ephemeral: true });
    },
  },
);`;

const quire = useQuire({
  app: {
    "discord/commands/chat/who.ts": WHO,
    "quire.config.ts": `export default { discord: { guildId: "500", roles: { 501: ["support", "ops"], 600: "admin" } } };`,
  },
});

async function who(id: string, guild_id?: string, roles: string[] = []) {
  const user = { id, username: `sample${id}`, global_name: null };
  const seen = guild_id ? { guild_id, member: { user, roles } } : { user };
  const reply = await quire.server.discord.user("member").command("who", { seen: JSON.stringify(seen) });
  return JSON.parse((await reply.waitFor()).content);
}

describe("a Discord user", () => {
  test("is the user with that id, plus what the configured server alone grants", async () => {
    const { id, email } = await addUser(quire.api, { discordId: "1", roles: ["ops"] });
    expect((await who("1", "500", ["501", "502"])).viewer).toEqual({
      kind: "user",
      id,
      email,
      name: null,
      roles: ["ops", "support"],
    });
    expect((await who("1", "600", ["501"])).viewer.roles).toEqual(["ops"]);
    expect((await who("1")).viewer.roles).toEqual(["ops"]);
    expect((await quire.api.get(`/users/${id}`)).roles).toEqual(["ops"]);

    await quire.api.delete(`/users/${id}`);
    expect((await who("1", "500")).viewer).toBeNull();
  });

  test("needs no account while they hold a mapped role there", async () => {
    expect((await who("2", "500", ["501"])).viewer).toMatchObject({
      id: "discord:2",
      email: null,
      roles: ["support", "ops"],
    });
    expect((await who("2", "600", ["501"])).viewer).toBeNull();
    expect((await quire.api.get("/users?discordId=2")).data).toEqual([]);
  });
});

describe("a stranger's link", () => {
  async function signedIn(fields = {}) {
    const user = await addUser(quire.api, fields);
    return { user, client: await new Client().signIn(quire.api, user) };
  }

  test("leads through sign-in to a screen that names them, and connects on its button, once", async () => {
    const { url } = (await who("3", "500")).link;
    const [user, client] = [await addUser(quire.api), new Client()];
    await client.submit(quire.url + (await client.send(url)).location, { email: user.email });
    const [mail] = (await quire.api.get("/outbox")).data;
    expect(quire.url + (await client.submit(mail.text.match(/http\S+/)[0])).location).toBe(url);

    expect((await client.send(url)).text).toMatch(new RegExp(`@sample3.*id 3.*${user.email}`));
    expect((await client.send(url, {}, { Origin: "https://other.example" })).status).toBe(403);
    expect((await who("3")).viewer).toBeNull();

    expect((await client.submit(url)).text).toContain("Discord is connected");
    expect((await who("3")).viewer.id).toBe(user.id);
    expect((await client.send(url, {})).status).toBe(410);
  });

  test("takes over neither a connected user nor a connected Discord account", async () => {
    const { url } = (await who("4")).link;
    expect((await (await signedIn({ discordId: "5" })).client.send(url, {})).status).toBe(409);
    await addUser(quire.api, { discordId: "4" });
    expect((await (await signedIn()).client.send(url, {})).status).toBe(409);
  });

  test("signs nobody in, and a sign-in link connects nobody", async () => {
    const { url } = (await who("6")).link;
    expect((await new Client().send(url.replace("/connect/", "/sign-in/link/"), {})).status).toBe(410);
    const { user, client } = await signedIn();
    const signInLink = await quire.api.post(`/users/${user.id}/sign-in-link`);
    expect((await client.send(signInLink.url.replace("/sign-in/link/", "/connect/"), {})).status).toBe(410);
  });
});
