import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { sourceFilesIn } from "../../cli/build/app-files.ts";
import { buildWorker } from "../../cli/build/build-worker.ts";
import { checkPageIds } from "../../cli/build/discord-page-ids.ts";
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

const DUPLICATE = 'Duplicate pageId "menu", in discord/pages/a.ts and discord/pages/b.tsx';

function checkBeside(source: string) {
  const app = writeFiles(join(scratch, `app-${++builds}`), {
    "discord/ids.ts": `export const MENU = "menu"; export enum Id { Menu = "menu" }
      export const ids = { first: "me", shop: { menu: MENU } } as const;`,
    "discord/pages/a.ts": page('static pageId = "menu";'),
    "discord/pages/b.tsx": source,
  });
  return checkPageIds(app, sourceFilesIn(join(app, "discord/pages")));
}

test.for([
  ["a literal", page("static readonly pageId: string = `menu`;")],
  ["a constant", page("static pageId = ID;")],
  ["an assignment", page("", 'Menu.pageId = "menu";')],
  ["an imported constant", page("static pageId = MENU;", 'import { MENU } from "../ids.ts";')],
  ["an imported object", page("static pageId = ids.shop.menu;", 'import { ids } from "../ids.ts";')],
  ["an imported enum", page("static pageId = Id.Menu;", 'import { Id } from "../ids.ts";')],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the page's source
  ["pieces", page('static pageId = `${ids.first}n` + "u";', 'import { ids } from "../ids.ts";')],
  ["inheritance", 'import A from "./a.ts"; export default class B extends A {}'],
])("a duplicate pageId, given by %s, is refused, naming both files", async ([, source]) => {
  await expect(checkBeside(source!)).rejects.toThrow(DUPLICATE);
});

test("a duplicate pageId fails a whole build, under an older target too", async () => {
  const source = page('static pageId = "menu";');
  const tsconfig = JSON.stringify({ compilerOptions: { target: "es2019" } });
  const files = { "tsconfig.json": tsconfig, "discord/pages/a.ts": source, "discord/pages/b.tsx": source };
  await expect(build(files)).rejects.toThrow(DUPLICATE);
});

test.for([
  ["the same page, exported again", 'export { default } from "./a.ts";'],
  ["a helper", 'export class Row { static pageId = "menu"; }'],
  ["a subclass with its own", 'import A from "./a.ts"; export default class B extends A { static pageId = "b"; }'],
  ["a computed one", 'import A from "./a.ts"; export default class B extends A { static pageId = String(1); }'],
])("%s is no duplicate pageId", async ([, source]) => {
  await expect(checkBeside(source!)).resolves.toBeUndefined();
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
