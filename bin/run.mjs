// Behind every npm script: gets a recent Node and the dependencies, then runs a script or a package's program.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launch } from "./launch.mjs";
import { ensureDependencies, ensureNode } from "./toolchain.mjs";

const project = fileURLToPath(new URL("..", import.meta.url));
const [program, ...args] = process.argv.slice(2);

/** @param {string} name */
function programOfPackage(name) {
  const folder = join(project, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return join(folder, typeof bin === "string" ? bin : Object.values(bin)[0]);
}

const node = ensureNode(project);
ensureDependencies(project, node);
launch(node, [program.endsWith(".ts") ? join(project, program) : programOfPackage(program), ...args]);
