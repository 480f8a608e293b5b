import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { type Server, type ServerOptions, startServer } from "../../cli/dev/server.ts";
import { startStandIn, textOf } from "../../cli/playground/discord/index.ts";
import { useMockService } from "../support/mock-service.ts";
import { scratchFolder, writeFiles } from "../support/quire.ts";
import { formWith, ScriptedBot } from "./bot.ts";
import { counterApp } from "./counter-app.ts";

const folder = scratchFolder();
const app = join(folder, "app");
const otherDiscord = useMockService(() => Response.json({}));
const [GUILD, ROLE] = ["900000000000000001", "900000000000000002"];
const CONFIG = `export default { discord: { guildId: "${GUILD}", roles: { "${ROLE}": "support" } } };`;
let server: Server | undefined;

async function start(options: Partial<ServerOptions> = {}): Promise<Server> {
  await server?.stop();
  writeFiles(app, { ...counterApp(), "quire.config.ts": CONFIG });
  server = await startServer({ app, state: join(folder, "state"), port: 0, settings: {}, log() {}, ...options });
  if (server.discord) server.discord.rules.deadlineMs = 30_000;
  return server;
}

afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true });
});

test("the config's server exists, and a page can be clicked after a restart and after a reload", async () => {
  const first = (await start()).discord!;
  const { message, payload } = await first.user("admin").command("counter");
  expect(payload).toMatchObject({ guild_id: GUILD, member: { roles: expect.arrayContaining([ROLE]) } });

  const { discord, reload } = await start();
  expect(discord!.settings.DISCORD_PUBLIC_KEY).toBe(first.settings.DISCORD_PUBLIC_KEY);
  const member = discord!.user("member");
  const click = await member.click(discord!.message(message), "Add one");
  expect(click.text).toBe("Count: 1");

  writeFiles(app, counterApp("tally"));
  await reload();
  expect((await member.click(click, "Add one")).text).toBe("Count: 2");
  expect((await member.command("tally")).text).toBe("Count: 0");
  await expect(member.command("counter")).rejects.toThrow('No command "counter"');
});

test("a reload that does not build leaves the app serving, and one that does not start can be followed by another", async () => {
  const { discord, reload } = server!;
  writeFiles(app, { "quire.config.ts": "export default {" });
  await expect(reload()).rejects.toThrow("quire.config.ts");
  expect((await discord!.user("member").command("tally")).text).toBe("Count: 0");

  writeFiles(app, { "quire.config.ts": 'throw new Error("Sample failure"); export default {};' });
  await expect(reload()).rejects.toThrow();
  writeFiles(app, { "quire.config.ts": CONFIG });
  await reload();
  expect((await discord!.user("member").command("tally")).text).toBe("Count: 0");
});

test("workspace files that do not apply keep health at 503 until they do", async () => {
  const errors: unknown[] = [];
  writeFiles(app, { "workspace/collections/notes.json": "{" });
  const { url, loadFiles } = await start({ onWorkspaceError: (error) => errors.push(error) });
  const health = async () => (await fetch(`${url}/_/health`)).status;
  expect([await health(), String(errors)]).toEqual([503, expect.stringContaining("notes.json")]);

  const notes = { name: "Notes", properties: [{ name: "text", type: "string" }] };
  writeFiles(app, { "workspace/collections/notes.json": JSON.stringify(notes) });
  expect([(await loadFiles()).length, await health()]).toEqual([1, 200]);
});

test("with a public key there is no playground, and without a bot token start-up calls no Discord", async () => {
  const settings = { DISCORD_PUBLIC_KEY: "ab".repeat(32), DISCORD_APPLICATION_ID: "1" };
  const { url, discord, playgroundUrl } = await start({ settings: { ...settings, DISCORD_API_URL: otherDiscord.url } });
  expect([discord, playgroundUrl, otherDiscord.calls]).toEqual([null, null, []]);
  expect((await fetch(`${url}/_/playground`)).status).toBe(404);
});

test("a deployment has no playground, and its script holds none of it", async () => {
  const { url, discord } = await start({
    asDeployed: true,
    settings: { QUIRE_ADMIN_TOKEN: "sample", QUIRE_SECRET_KEY: "k".repeat(32) },
  });
  const statusOf = async (path: string) =>
    (await fetch(url + path, { headers: { Authorization: "Bearer sample" } })).status;
  expect([discord, await statusOf("/_/playground"), await statusOf("/_/dev/discord")]).toEqual([null, 404, 404]);
  const script = readFileSync(join(folder, "state/build/worker.js"), "utf8");
  expect([script.includes("workers/interactions/"), script.includes("cli/playground/")]).toEqual([true, false]);
});

test("a stand-in keeps its chat and files, and names a chat that it cannot read", async () => {
  const state = join(folder, "alone");
  const bot = new ScriptedBot();
  bot.discord = await startStandIn({ state });
  await bot.post(formWith({ content: "Kept" }, { "a.txt": "bytes" }));
  await bot.discord.stop();

  const again = await startStandIn({ state });
  const [message] = again.messages();
  expect([textOf(message), await (await fetch(message.attachments[0].url)).text()]).toEqual(["Kept", "bytes"]);
  await again.stop();

  writeFileSync(join(state, "chat.json"), "{");
  await expect(startStandIn({ state })).rejects.toThrow(/Delete .*chat\.json/);
});
