import { existsSync, globSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import jsonc from "jsonc-parser";
import { expect, test } from "vitest";
import { limitsPage } from "../../scripts/limits-page.ts";
import { folderWith, ROOT, run } from "../support/cli.ts";
import { useQuire } from "../support/quire.ts";

const quire = useQuire({ app: "app" });
const pages = globSync(["README.md", "docs/*.md"], { cwd: ROOT }).map((path) => ({
  path,
  text: readFileSync(join(ROOT, path), "utf8"),
}));

function examplesIn(...languages: string[]) {
  return pages.flatMap(({ path, text }) =>
    [...text.matchAll(/^```(\w+)\n(.*?)^```$/gms)]
      .filter(([, language]) => languages.includes(language!))
      .map(({ 1: language, 2: code, index }) => {
        const name = `${path.replace(/\W/g, "-")}-line-${text.slice(0, index).split("\n").length}`;
        return { name, language: language!, code: code! };
      }),
  );
}

test("every TypeScript example type-checks in a new project's settings", async () => {
  const examples = examplesIn("ts", "tsx");
  const { compilerOptions } = JSON.parse(readFileSync(join(ROOT, "cli/init/template/tsconfig.json"), "utf8"));
  const paths = { quire: [join(ROOT, "sdk/index.ts")], "quire/*": [join(ROOT, "sdk/*/index.ts")] };
  const project = folderWith({
    ...Object.fromEntries(examples.map(({ name, language, code }) => [`${name}.${language}`, code])),
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...compilerOptions, paths, moduleDetection: "force" } },
  });
  symlinkSync(join(ROOT, "node_modules"), join(project, "node_modules"));

  const { output } = await run(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd: project });
  // Quire's own sources are reached too, but these are not the settings that they are checked with.
  expect(output.split("\n").filter((line) => /^(?!\.\.\/)\S.*error TS|^error/.test(line))).toEqual([]);
  expect(examples.length).toBeGreaterThan(10);
});

test.each(examplesIn("js"))("the function at $name runs in the example app", async ({ name, code }) => {
  const isWhole = /exports\.handler|function run\(/.test(code);
  await quire.api.post("/functions", { name, code: isWhole ? code : `async function run() {\n${code}}` });
  const outcome = await quire.api.post(`/functions/${name}/test`, { event: { data: { before: "2030-01-01" } } });
  expect(outcome).toMatchObject({ status: "completed", error: null });
});

test.each(examplesIn("json"))("the JSON at $name parses", ({ code }) => {
  const errors: jsonc.ParseError[] = [];
  jsonc.parse(code, errors);
  expect(errors).toEqual([]);
});

test("the README's requests make a published page", async () => {
  const { code } = examplesIn("sh").find(({ name, code }) => name.startsWith("README") && code.includes("curl"))!;
  const cwd = folderWith({ ".quire/admin-token": quire.server.adminToken });
  await run("sh", ["-ec", code.replaceAll("http://127.0.0.1:8787", quire.url)], { cwd });
  expect(await (await fetch(`${quire.url}/main/books`)).text()).toContain("Sample Book");
});

test("every link between pages leads somewhere, and the README lists every page", () => {
  const links = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, target]) => ({
      from: path,
      to: join(dirname(path), target!),
    })),
  );
  expect(links.filter(({ to }) => !existsSync(join(ROOT, to)))).toEqual([]);
  const listed = links.filter(({ from }) => from === "README.md").map(({ to }) => to);
  expect(pages.map(({ path }) => path).filter((path) => !listed.includes(path))).toEqual(["README.md"]);
});

test("docs/limits.md says what the code enforces", async () => {
  await expect(limitsPage()).toMatchFileSnapshot("../../docs/limits.md");
});
