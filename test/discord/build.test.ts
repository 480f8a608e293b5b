import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { buildWorker } from "../../cli/build/build-worker.ts";
import { inPackage } from "../../cli/paths.ts";
import { scratchFolder, writeFiles } from "../support/quire.ts";
import { BOT } from "./support.ts";

const scratch = scratchFolder();
let builds = 0;
afterAll(() => rmSync(scratch, { recursive: true }));

async function build(files: Record<string, string>) {
  const app = writeFiles(join(scratch, `app-${++builds}`), files);
  await buildWorker(app, join(app, "out.js"));
  return readFileSync(join(app, "out.js"), "utf8");
}

const page = (body: string, rest = "") => `import { Page } from "quire/discord";
  const ID = "menu"; export default class Menu extends Page { ${body} }; ${rest}`;

test.for([
  ["a literal", page("static readonly pageId: string = `menu`;")],
  ["a constant", page("static pageId = ID;")],
  ["an assignment", page("", 'Menu.pageId = "menu";')],
])("a duplicate pageId, given by %s, fails the build and names both files", async ([, source]) => {
  const files = { "discord/pages/a.ts": page('static pageId = "menu";'), "discord/pages/b.tsx": source! };
  await expect(build(files)).rejects.toThrow('Duplicate pageId "menu", in discord/pages/a.ts and discord/pages/b.tsx');
});

test("a command below a group's folder fails the build", async () => {
  await expect(build({ "discord/commands/chat/a/b/c/d.ts": "" })).rejects.toThrow("a/b/c/d.ts is too deep");
});

test.for([
  ["classic settings", { jsx: "react", jsxFactory: "createInteractable", jsxFragmentFactory: "null" }],
  ["React's settings", { jsx: "react-jsx" }],
] as const)(
  "TSX compiles to createInteractable under a tsconfig with %s, and unused builders stay out",
  async ([, compilerOptions]) => {
    const script = await build({
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "discord/pages/a.tsx": `import {\n createInteractable } from "quire/discord"; export const part = <>sample text</>;`,
    });
    expect(script.includes('createInteractable(null, null, "sample text")')).toBe(true);
    expect(script.includes("@sapphire/shapeshift")).toBe(false);
  },
);

test("the sample bot type-checks, with its options typed from their declarations", () => {
  const { stdout, status } = spawnSync(inPackage("node_modules/.bin/tsc"), ["-p", BOT], { encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
});
