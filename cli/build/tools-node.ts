import { readFile } from "node:fs/promises";
import { isBuiltin } from "node:module";
import { join, posix, relative, sep } from "node:path";
import { type Loader, type Plugin, transform } from "esbuild";

/** A Worker's `process.cwd()`, which stands for the app's folder. */
const WORKING_DIRECTORY = "/bundle";
const OWN_PATH = /\b__(?:dir|file)name\b|\bimport\.meta\.(?:url|dirname|filename)\b/;

function pathNames(file: string): Record<string, string> {
  const [filename, dirname] = [JSON.stringify(file), JSON.stringify(posix.dirname(file))];
  return {
    __filename: filename,
    __dirname: dirname,
    "import.meta.filename": filename,
    "import.meta.dirname": dirname,
    "import.meta.url": JSON.stringify(`file://${encodeURI(file)}`),
  };
}

/** Lets an app's code that was written for Node import Node's modules and know its own path. */
export function nodePlugin(app: string): Plugin {
  const isInApp = (path: string): boolean => path.startsWith(join(app, sep));
  return {
    name: "quire-node",
    setup(build): void {
      build.onResolve({ filter: /^(?:node:)?[a-z_\d]+(?:\/[a-z]+)?$/ }, ({ path, importer }) =>
        isBuiltin(path) && isInApp(importer) ? { path: path.replace(/^node:/, ""), namespace: "node" } : undefined,
      );
      // A plain import would be hoisted to the top of the Worker, where a module that it lacks would stop everything.
      build.onLoad({ filter: /./, namespace: "node" }, ({ path }) => ({
        contents: `module.exports = process.getBuiltinModule(${JSON.stringify(`node:${path}`)});`,
      }));

      build.onLoad({ filter: /\.(?:ts|js|mjs)$/, namespace: "file" }, async ({ path }) => {
        if (!isInApp(path) || relative(app, path).includes("node_modules")) return undefined;
        const source = await readFile(path, "utf8");
        if (!OWN_PATH.test(source)) return undefined;
        const define = pathNames(posix.join(WORKING_DIRECTORY, ...relative(app, path).split(sep)));
        const loader: Loader = path.endsWith(".ts") ? "ts" : "js";
        return { contents: (await transform(source, { loader, define, sourcefile: path, sourcemap: "inline" })).code };
      });
    },
  };
}
