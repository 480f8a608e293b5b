import { readFile } from "node:fs/promises";
import { basename, dirname, extname, join, relative } from "node:path";
import type { Loader, Plugin } from "esbuild";
import { inPackage } from "../paths.ts";
import { type SourceFile, sourceFilesIn } from "./app-files.ts";
import { checkPageIds } from "./discord-page-ids.ts";
import { appModule } from "./virtual-module.ts";

const FOLDERS = {
  chat: "commands/chat",
  user: "commands/user",
  message: "commands/message",
  pages: "pages",
  modals: "modals",
};
/** A command, a group and a subcommand. */
const DEEPEST_COMMAND = 3;
const JSX_PRAGMAS = "/* @jsxRuntime classic */ /* @jsx createInteractable */ /* @jsxFrag null */";

export function discordPlugins(app: string): Plugin[] {
  return [appModule("discord", app, () => listFiles(app)), interactableJsx, startUpFile, optionalLibraries];
}

/** The source of `quire:app/discord`. The start-up file comes first, so that the client exists for the others. */
async function listFiles(app: string): Promise<string> {
  const filesIn = (folder: string): SourceFile[] => sourceFilesIn(join(app, "discord", folder));
  const tooDeep = filesIn(FOLDERS.chat).find(({ segments }) => segments.length > DEEPEST_COMMAND);
  if (tooDeep) {
    throw new Error(`${relative(app, tooDeep.path)} is too deep. Discord has commands, groups and subcommands only.`);
  }
  await checkPageIds(app, filesIn(FOLDERS.pages));

  const startUp = filesIn(".").filter(({ segments }) => segments.join("/") === "index");
  const imports = startUp.map(({ path }) => `import ${JSON.stringify(path)};`);
  const lists = Object.entries(FOLDERS).map(([kind, folder]) => {
    const entries = filesIn(folder).map(({ path, segments }, index) => {
      imports.push(`import * as ${kind}${index} from ${JSON.stringify(path)};`);
      return `{ segments: ${JSON.stringify(segments)}, module: ${kind}${index} }`;
    });
    return `${kind}: [${entries.join(", ")}]`;
  });
  return `${imports.join("\n")}\nexport default { ${lists.join(", ")} };`;
}

/** A file that imports `createInteractable` is compiled with it, whatever any tsconfig says. */
const interactableJsx: Plugin = {
  name: "quire-discord-jsx",
  setup(build): void {
    build.onLoad({ filter: /\.[jt]sx$/, namespace: "file" }, async ({ path }) => {
      const source = await readFile(path, "utf8");
      if (!/\bimport\s[^;]*\bcreateInteractable\b/.test(source)) return undefined;
      return { contents: `${source}\n${JSX_PRAGMAS}`, loader: extname(path).slice(1) as Loader };
    });
  },
};

/** A start-up file written for Node names its folders with `path` and `__dirname`. Both work, and nothing reads them. */
const startUpFile: Plugin = {
  name: "quire-discord-start-up",
  setup(build): void {
    build.initialOptions.define = { __dirname: '"/"', ...build.initialOptions.define };
    build.onResolve({ filter: /^path$/ }, ({ importer }) =>
      basename(dirname(importer)) === "discord" ? { path: "node:path", external: true } : undefined,
    );
  },
};

/** Builders and enums take time to evaluate, so they are left out of the Worker unless the app uses them. */
const optionalLibraries: Plugin = {
  name: "quire-discord-libraries",
  setup(build): void {
    const filter = /^(@discordjs\/builders|discord-api-types\/v10|\.\/library\/builders\.ts)$/;
    build.onResolve({ filter }, async ({ path, importer, resolveDir, kind }) => {
      if (importer !== inPackage("sdk/discord/index.ts")) return undefined;
      return { ...(await build.resolve(path, { resolveDir, kind })), sideEffects: false };
    });
  },
};
