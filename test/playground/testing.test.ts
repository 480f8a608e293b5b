import { execFile } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { inPackage } from "../../cli/paths.ts";
import { startApp } from "../../sdk/testing/index.ts";
import { scratchFolder, writeFiles } from "../support/quire.ts";
import { counterApp } from "./counter-app.ts";

const project = scratchFolder();
afterAll(() => rmSync(project, { recursive: true }));

const USERS_TEST = `
  import assert from "node:assert/strict";
  import { after, test } from "node:test";
  import { startApp } from "quire/testing";

  const app = await startApp();
  app.discord.rules.deadlineMs = 30_000;
  after(() => app.stop());

  test("a count outlives a restart", async () => {
    const counter = await app.discord.user("member").command("counter");
    await app.discord.user("member").click(counter, "Add one");
    await app.restart();
    await app.discord.user("guest").click(counter, "Add one");
    assert.equal(counter.text, "Count: 2");
  });

  test("the API is open to the admin only", async () => {
    await app.api.post("/collections", { name: "Notes", properties: [{ name: "text", type: "string" }] });
    assert.equal((await app.api.get("/collections")).meta.total, 1);
    assert.equal((await app.api.as(null).send("GET", "/collections")).status, 401);
  });`;

test("a user's tests pass under Node's own runner, and let it exit", async () => {
  writeFiles(join(project, "app"), counterApp());
  writeFiles(project, { "counter.test.mjs": USERS_TEST });
  mkdirSync(join(project, "node_modules"));
  symlinkSync(inPackage(), join(project, "node_modules/quire"), "junction");
  // A real key in the environment must not reach the app.
  const env = { ...process.env, DISCORD_PUBLIC_KEY: "ab".repeat(32) };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--conditions=quire-source", "--test", "--test-reporter=tap"],
    {
      cwd: project,
      env,
    },
  );
  expect(stdout).toContain("# pass 2");
}, 120_000);

test("an app that is not there is named", async () => {
  await expect(startApp({ app: join(project, "missing") })).rejects.toThrow(/no app folder at .*missing/);
});
