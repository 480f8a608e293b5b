import { readFile } from "node:fs/promises";
import { type BuildOptions, build, type Plugin } from "esbuild";

const siblingModules: Plugin = {
  name: "isolate-modules",
  setup(nested): void {
    nested.onResolve({ filter: /^isolate:/ }, ({ path }) => ({ path: path.replace("isolate:", "./"), external: true }));
  },
};

const TARGETS: Record<string, BuildOptions> = {
  browser: { platform: "browser", target: ["chrome120", "firefox121", "safari17.2"] },
  isolate: { platform: "browser", target: "es2024", external: ["cloudflare:*", "node:*"], plugins: [siblingModules] },
};

/** Bundles code that runs somewhere other than the Worker into one string. */
async function bundleToText(path: string, target: keyof typeof TARGETS): Promise<string> {
  const options: BuildOptions = { bundle: true, minify: true, write: false, format: "esm", logLevel: "silent" };
  const { outputFiles } = await build({ ...options, ...TARGETS[target], entryPoints: [path], legalComments: "eof" });
  return outputFiles?.[0]?.text ?? "";
}

const bundled = new Map<string, string>();

/** These are Quire's own sources, which a reload of the app does not change. */
async function bundleOnce(path: string, target: string): Promise<string> {
  const text = bundled.get(path) ?? (await bundleToText(path, target));
  bundled.set(path, text);
  return text;
}

/** Imports that end in `?text`, `?browser` or `?isolate` give a string. See workers/modules.d.ts. */
export const embedPlugin: Plugin = {
  name: "quire-embed",
  setup(outer): void {
    outer.onResolve({ filter: /\?(text|browser|isolate)$/ }, async ({ path, resolveDir, kind }) => {
      const mark = path.lastIndexOf("?");
      const resolved = await outer.resolve(path.slice(0, mark), { resolveDir, kind });
      if (resolved.errors.length > 0) return { errors: resolved.errors };
      return { path: resolved.path, suffix: path.slice(mark), namespace: "embed" };
    });
    outer.onLoad({ filter: /./, namespace: "embed" }, async ({ path, suffix }) => ({
      contents: suffix === "?text" ? await readFile(path) : await bundleOnce(path, suffix.slice(1)),
      loader: "text",
    }));
  },
};
