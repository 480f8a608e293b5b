import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { waitUntilLive } from "../../cli/deploy/go-live.ts";
import { WORKER_RESOURCES } from "../../cli/dev/bindings.ts";
import { startStandIn } from "../../cli/playground/discord/index.ts";
import { folderWith, quireCli, ROOT, save } from "../support/cli.ts";
import { TestQuire } from "../support/quire.ts";
import { CloudflareMock } from "./cloudflare.ts";

const APP = {
  "workspace/collections/notes.json": JSON.stringify({ name: "Notes", schemaDiscoveryMode: "schemaless" }),
  "workspace/records/notes.json": JSON.stringify([{ text: "A sample" }]),
  "workspace/pages/open.json": JSON.stringify({ pageType: "list", collection: "notes" }),
  "workspace/pages/closed.json": JSON.stringify({
    pageType: "list",
    collection: "notes",
    accessPolicy: { accessMode: "authenticated" },
  }),
  "discord/commands/chat/ping.ts": `import { SlashCommand } from "quire/discord";
    export default new SlashCommand({ name: "ping", description: "Ping", options: [] }, { run: (i) => i.reply("pong") });`,
};

/** A project that uses this checkout's own wrangler.toml. */
function project(): string {
  const cwd = folderWith({ "wrangler.toml": readFileSync(join(ROOT, "wrangler.toml"), "utf8") });
  save(join(cwd, "app"), APP);
  mkdirSync(join(cwd, "home"));
  for (const folder of ["bin", "d1-migrations"]) symlinkSync(join(ROOT, folder), join(cwd, folder));
  return cwd;
}

// The real wrangler talks to a mock of Cloudflare's API. What it uploads is then run on the local runtime.
test("deploy goes from a login to a working site, through a failure, and never replaces the secret key", {
  timeout: 300_000,
}, async () => {
  const [cwd, cloudflare, discord] = [project(), await new CloudflareMock().start(), await startStandIn()];
  const site = await new TestQuire().start({ asDeployed: true });
  onTestFinished(() => Promise.all([site.stop(), discord.stop()]).then());
  cloudflare.onUpload = () => site.start({ app: APP, settings: { ...cloudflare.secrets, ...cloudflare.variables } });

  const { DISCORD_CLIENT_SECRET: _secret, QUIRE_PLAYGROUND: _flag, ...keys } = discord.settings;
  save(cwd, {
    ".deploy.vars": Object.entries(keys)
      .map((entry) => entry.join("="))
      .join("\n"),
  });
  const env = { ...cloudflare.environment, XDG_CONFIG_HOME: join(cwd, "home") };
  const deploy = (...args: string[]) => quireCli(["deploy", "--url", site.url, ...args], { cwd, env });
  const keptVars = () => parseEnv(readFileSync(join(cwd, ".deploy.vars"), "utf8"));

  const dryRun = await deploy("--dry-run");
  expect(dryRun).toMatchObject({ code: 0, stdout: expect.stringContaining("A deploy would go on to") });
  expect(dryRun.stderr).toMatch(/anyone on the internet can open these pages.*: open\.$/m);
  expect(cloudflare.calls).toEqual([]);

  cloudflare.refuses = /^POST queues$/;
  expect(await deploy()).toMatchObject({ code: 1, stderr: expect.stringContaining("run `quire deploy` again") });
  const { QUIRE_SECRET_KEY: key, QUIRE_ADMIN_TOKEN: token } = keptVars();

  cloudflare.refuses = undefined;
  const done = await deploy("--json");
  expect(done, done.stderr).toMatchObject({ code: 0 });
  expect(JSON.parse(done.stdout)).toMatchObject({ url: site.url, workspace: "main" });

  expect([[...cloudflare.databases.keys()], cloudflare.buckets, cloudflare.queues]).toEqual([
    ["quire"],
    ["quire-files"],
    ["quire-runs"],
  ]);
  expect(cloudflare.databases.get("quire")!.prepare("SELECT count(*) AS rows FROM workspaces").get()).toEqual({
    rows: 0,
  });
  expect(cloudflare.secrets).toEqual({ ...keys, QUIRE_SECRET_KEY: key, QUIRE_ADMIN_TOKEN: token });
  expect(cloudflare.worker!.script).toContain("pong");
  expect((await site.api.get("/records/slug/notes")).meta.total).toBe(0);
  expect(discord.endpoint).toBe(`${site.url}/interactions`);
  expect((await discord.user("member").command("ping")).text).toBe("pong");

  const doctor = await quireCli(["doctor", "--url", site.url], { cwd });
  expect(doctor).toMatchObject({ code: 0, stdout: expect.stringContaining("0 problems, 1 warning.") });

  // Another machine has the token and not the file.
  rmSync(join(cwd, ".deploy.vars"));
  const again = await quireCli(["deploy", "--url", site.url], { cwd, env: { ...env, QUIRE_ADMIN_TOKEN: token } });
  expect(again, again.stderr).toMatchObject({ code: 0 });
  expect(cloudflare.secrets.QUIRE_SECRET_KEY).toBe(key);
});

test("deploy does not go on while the Worker that it replaced still answers", async () => {
  const versions = ["old", "new"];
  const server = createServer((request, response) => {
    const deployId = request.url === "/_/health" ? versions.shift() : undefined;
    response.end(JSON.stringify({ workspace: "main", deployId }));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");

  await waitUntilLive(`http://127.0.0.1:${server.address().port}`, "sample-token", "new");
  expect(versions).toEqual([]);
});

test("the local runtime has the resources that wrangler.toml asks for", async () => {
  const { unstable_getMiniflareWorkerOptions } = await import("wrangler");
  const { workerOptions: deployed } = unstable_getMiniflareWorkerOptions(join(ROOT, "wrangler.toml")) as any;
  const { name: _name, d1Databases, r2Buckets, ...rest } = WORKER_RESOURCES;
  expect(deployed).toMatchObject(rest);
  for (const [kind, local] of Object.entries({ d1Databases, r2Buckets, durableObjects: rest.durableObjects })) {
    expect(Object.keys(deployed[kind])).toEqual(Object.keys(local));
  }
});
