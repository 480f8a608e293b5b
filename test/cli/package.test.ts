import { cpSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, quireCli, ROOT, Running, run, served } from "../support/cli.ts";

const NOT_SOURCE = [
  "node_modules",
  ".git",
  ".toolchain",
  ".quire",
  ".wrangler",
  "dist",
  "test",
  "bench",
  ".dev.vars",
  ".deploy.vars",
];
const env = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };

async function succeed(cwd: string, program: string, ...args: string[]) {
  const result = await run(program, args, { cwd, env });
  expect(result.code, `${program} ${args.join(" ")}\n${result.output}`).toBe(0);
  return result.output;
}

/** This checkout as it stands, so that packing it touches nothing here. */
function copyOfSource(): string {
  const copy = folderWith();
  for (const entry of readdirSync(ROOT).filter((name) => !NOT_SOURCE.includes(name))) {
    cpSync(join(ROOT, entry), join(copy, entry), { recursive: true });
  }
  return copy;
}

/** The tarball that a project has been given, in place of a source that it could name. */
function vendoredIn(project: string): string {
  const { dependencies } = JSON.parse(readFileSync(join(project, "package.json"), "utf8"));
  expect(dependencies.quire).toMatch(/^file:vendor\/quire-[\d.]+\.tgz$/);
  return join(project, dependencies.quire.slice("file:".length));
}

/** Run from a checkout, init calls `npm pack`. */
async function tarball(): Promise<string> {
  const copy = copyOfSource();
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  const project = folderWith();
  await succeed(copy, process.execPath, "bin/quire.mjs", "init", project, "--no-install");
  rmSync(join(copy, "node_modules"));
  return `file:${vendoredIn(project)}`;
}

async function gitUrl(): Promise<string> {
  const copy = copyOfSource();
  await succeed(copy, "git", "init", "--quiet");
  await succeed(copy, "git", "add", ".");
  await succeed(
    copy,
    "git",
    "-c",
    "user.name=Sample",
    "-c",
    "user.email=sample@example.com",
    "commit",
    "--quiet",
    "-m",
    "Sample",
  );
  return `git+file://${copy}`;
}

/** A global install has no lockfile that says where it came from. */
async function expectInitWithoutRecord(installed: string) {
  rmSync(join(installed, "node_modules/.package-lock.json"));
  const project = folderWith();
  await succeed(installed, "node_modules/.bin/quire", "init", project, "--no-install");
  const files = await succeed(project, "tar", "-tzf", vendoredIn(project));
  expect(files.split("\n")).toEqual(expect.arrayContaining(["package/dist/cli.js", "package/workers/index.ts"]));
}

test.for([
  ["a tarball", tarball],
  ["a git URL", gitUrl],
] as const)(
  "installed from %s, init makes a project that starts, tests, type-checks and builds",
  { timeout: 480_000 },
  async ([, pack]) => {
    const source = await pack();
    const outside = folderWith({ "package.json": { private: true } });
    await succeed(outside, "npm", "install", source);
    const cwd = join(folderWith(), "my-app");
    if (pack === tarball) {
      await succeed(outside, "npx", "--no", "quire", "init", cwd);
      await expectInitWithoutRecord(outside);
    } else {
      await succeed(outside, "npx", "--no", "quire", "init", cwd, "--no-install");
      // npm takes a minute to build from git. Given what it has just built, it adds only what the project lacks.
      renameSync(join(outside, "node_modules"), join(cwd, "node_modules"));
      await succeed(cwd, "npm", "install");
    }
    rmSync(outside, { recursive: true });

    expect(JSON.parse(readFileSync(join(cwd, "package.json"), "utf8")).dependencies.quire).toContain(source);
    await succeed(cwd, "npm", "run", "typecheck");
    expect(await succeed(cwd, "npm", "test")).toMatch(/pass 2\b/);
    expect(await succeed(cwd, "npx", "--no", "--", "wrangler", "deploy", "--dry-run")).toContain(
      `env.DB (${basename(cwd)})`,
    );

    const dev = await served(new Running("npm", ["start", "--", "--port", "0"], { cwd }));
    for (const path of ["/main/orders", "/main/tools", "/_/playground"]) {
      const { status } = await fetch(dev.url + path, { headers: { Authorization: `Bearer ${dev.token}` } });
      expect({ path, status }).toEqual({ path, status: 200 });
    }
    await dev.stop();
  },
);

test("init leaves a folder that has files alone", async () => {
  const cwd = folderWith({ "taken/notes.txt": "mine" });
  expect(await quireCli(["init", "taken"], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("is not empty"),
  });
  expect(readdirSync(join(cwd, "taken"))).toEqual(["notes.txt"]);
});
