import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, quireCli, ROOT, Running, run, save, served, startDev } from "../support/cli.ts";
import { Api } from "../support/quire.ts";

const notes = (name: string) => ({
  "app/workspace/collections/notes.json": { name, schemaDiscoveryMode: "schemaless" },
});
const tool = (name: string) => ({
  "app/tools/hello.ts": `import { Page } from "quire/tools";\nexport default new Page({ name: "${name}" });`,
});

test("npm start serves the example app, prints the way in, and leaves nothing running after SIGTERM", async () => {
  const dev = await served(new Running("npm", ["start", "--", "--port", "0", "--state", folderWith()]));
  expect((await fetch(`${dev.url}/_/health`)).status).toBe(200);
  expect((await new Api(dev.url, "main", dev.token).get("/records/slug/orders")).meta.total).toBeGreaterThan(0);

  const links = dev.stdout.match(/http:\S+/g)!.filter((link) => !link.endsWith("/api/v1"));
  expect(links.length).toBeGreaterThan(4);
  for (const link of links) {
    const { status } = await fetch(link, { headers: { Authorization: `Bearer ${dev.token}` } });
    expect({ link, status }).toEqual({ link, status: 200 });
  }

  dev.child.kill("SIGTERM");
  await once(dev.child, "exit");
  await expect(fetch(`${dev.url}/_/health`)).rejects.toThrow();
  await expect.poll(() => dev.isAlive, { timeout: 20_000 }).toBe(false);
});

test("a restart keeps the data, the token and what was edited through the API", async () => {
  const cwd = folderWith({ ...notes("Notes"), "app/quire.config.ts": 'export default { workspace: "club" };' });
  const first = await startDev([], { cwd });
  const before = new Api(first.url, "club", first.token);
  await before.post("/records/slug/notes", { data: { text: "kept" } });
  await before.patch("/collections/notes", { name: "Edited" });

  const [sameState, samePort] = await Promise.all([
    quireCli(["dev", "--port", "0"], { cwd }),
    quireCli(["dev", "--port", new URL(first.url).port, "--state", folderWith()], { cwd }),
  ]);
  expect(sameState).toMatchObject({ code: 1, stderr: expect.stringContaining("already running") });
  expect(samePort).toMatchObject({ code: 1, stderr: expect.stringContaining("is in use") });
  await first.stop();

  const after = new Api((await startDev([], { cwd })).url, "club", first.token);
  expect((await after.get("/records/slug/notes")).data[0].data).toEqual({ text: "kept" });
  expect((await after.get("/collections/notes")).name).toBe("Edited");
  expect(readdirSync(cwd).sort()).toEqual([".quire", "app"]);

  expect((await quireCli(["apply"], { cwd })).stdout).toContain("update collection notes");
  expect((await after.get("/collections/notes")).name).toBe("Notes");
});

test("saved files are reloaded, and a mistake names its line while the server stays up", async () => {
  const cwd = folderWith({ ...notes("Notes"), ...tool("First name"), ".dev.vars": "QUIRE_ADMIN_TOKEN=from-the-file" });
  const dev = await startDev([], { cwd });
  const api = new Api(dev.url, "main", "from-the-file");
  const toolPage = async () =>
    (await fetch(`${dev.url}/main/tools/hello`, { headers: { Authorization: "Bearer from-the-file" } })).text();

  save(cwd, { "app/quire.config.ts": "const fine = 1;\nconst = 2;" });
  await dev.waitFor(/app\/quire\.config\.ts:2:/);
  expect(await toolPage()).toContain("First name");
  save(cwd, { ...tool("Second name"), "app/quire.config.ts": "export default {};" });
  await dev.waitFor(/Reloaded/);
  expect(await toolPage()).toContain("Second name");

  save(cwd, { "app/workspace/collections/notes.json": '{\n  "name": 5\n}' });
  await dev.waitFor(/notes\.json:2:11: name: /);
  save(cwd, notes("Jottings"));
  await dev.waitFor(/Applied: update collection notes/);
  expect((await api.get("/collections/notes")).name).toBe("Jottings");
});

describe("the command line", () => {
  test.each([
    [["aply"], /Did you mean "apply"/],
    [["dev", "--prot", "1"], /Unknown option --prot\. Did you mean "port"/],
    [["dev", "--port", "eighty"], /--port must be a number/],
    [["init"], /Missing <folder>/],
    [["build", "extra"], /Unexpected "extra"/],
    [["pull", "--url", "http://quire.example"], /Use https/],
  ])("%j exits with 2 and says why", async (args, message) => {
    expect(await quireCli(args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("--help lists the commands, and a command's own lists its options", async () => {
    expect(await quireCli(["--help"])).toMatchObject({ code: 0, stdout: expect.stringMatching(/init[\s\S]*deploy/) });
    expect(await quireCli(["dev", "--help"])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("(default: 8787)"),
    });
  });

  test("with --json a failure is JSON too", async () => {
    const { code, stdout } = await quireCli(["pull", "--json"], { cwd: folderWith() });
    expect({ code, ...JSON.parse(stdout) }).toEqual({ code: 1, error: expect.stringContaining("No Quire is running") });
  });
});

test("on an old Node with no micromamba, one line says which Node to install", async () => {
  const pretend = 'Object.defineProperty(process.versions, "node", { value: "20.1.0" })';
  const args = ["--import", `data:text/javascript,${pretend}`, join(ROOT, "bin/quire.mjs"), "dev"];
  const cwd = folderWith();
  const { code, output } = await run(process.execPath, args, { cwd, env: { PATH: cwd } });
  expect(output).toMatch(/^Quire needs Node 22\.19 or later and this is 20\.1\.0: install Node 24 [^\n]+\n$/);
  expect(code).toBe(1);
});
