import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { slugFrom } from "../../core/slug.ts";
import { CliError } from "../cli-error.ts";
import { inPackage, ownManifest } from "../paths.ts";
import { npm } from "./npm.ts";
import { ownSource } from "./source.ts";

/** Leaves room for `-files` within the 63 characters of a bucket's name. */
const LONGEST_NAME = 50;

export function writeProject(project: string): void {
  if (existsSync(project) && readdirSync(project).some((entry) => entry !== ".git")) {
    throw new CliError(`${project} is not empty. Name a new folder.`);
  }
  const name = slugFrom(basename(project).slice(0, LONGEST_NAME)) || "quire-app";
  const source = ownSource(project);

  cpSync(inPackage("app"), join(project, "app"), {
    recursive: true,
    filter: (path) => !basename(path).startsWith("tsconfig."),
  });
  cpSync(inPackage("cli/init/template"), project, { recursive: true });
  // npm leaves files named .gitignore out of a package.
  renameSync(join(project, "gitignore"), join(project, ".gitignore"));
  writeFileSync(join(project, "package.json"), `${JSON.stringify(manifestFor(name, source), null, 2)}\n`);
  writeFileSync(join(project, "wrangler.toml"), wranglerConfigFor(name));
}

export function installDependencies(project: string): void {
  npm(project, ["install", "--include=dev", "--no-audit", "--no-fund"]);
}

function manifestFor(name: string, source: string): object {
  const { dependencies, devDependencies } = ownManifest();
  const versions = { ...dependencies, ...devDependencies };
  const tools = ["@cloudflare/workers-types", "@types/node", "typescript", "wrangler"];
  return {
    name,
    private: true,
    type: "module",
    scripts: { start: "quire dev", test: "quire test", typecheck: "tsc", deploy: "quire deploy" },
    dependencies: { quire: source },
    devDependencies: Object.fromEntries(tools.map((tool) => [tool, versions[tool]])),
  };
}

/** Quire's own configuration, with the project's names and its paths leading into the package. */
function wranglerConfigFor(name: string): string {
  return readFileSync(inPackage("wrangler.toml"), "utf8")
    .replace(/"quire(-[a-z]+)?"/g, `"${name}$1"`)
    .replace(/bin\/quire\.mjs|d1-migrations/g, "node_modules/quire/$&");
}
