import { realpathSync } from "node:fs";
import { relative, sep } from "node:path";
import type { Plugin } from "esbuild";
import { findBrokenFiles } from "./tools-check.ts";
import { findToolFiles } from "./tools-files.ts";
import { nodePlugin } from "./tools-node.ts";
import { appModule } from "./virtual-module.ts";

/** The source of `quire:app/tools`. See workers/tools/trees/app-files.d.ts. */
async function listFiles(app: string): Promise<string> {
  const files = findToolFiles(app);
  const broken = await findBrokenFiles(app, files);
  const entries = files.map(({ path, isEntry, isRequired }) => {
    const name = relative(app, path).replaceAll(sep, "/");
    const problem = broken.get(path);
    if (problem && isRequired) console.warn(`Warning: ${name} is left out. ${problem}`);
    const load = problem ? `Promise.reject(new Error(${JSON.stringify(problem)}))` : `import(${JSON.stringify(path)})`;
    return `{ path: ${JSON.stringify(name)}, isEntry: ${isEntry}, load: () => ${load} }`;
  });
  return `export default [${entries.join(",\n")}];`;
}

export function toolsPlugins(app: string): Plugin[] {
  // esbuild names files by their real paths.
  const root = realpathSync(app);
  return [appModule("tools", root, () => listFiles(root)), nodePlugin(root)];
}
