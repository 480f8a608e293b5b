import { type BuildFailure, build, type Plugin } from "esbuild";
import { embedPlugin } from "./embed.ts";
import { sdkPlugin } from "./sdk.ts";
import { nodePlugin } from "./tools-node.ts";

/** Quire's own modules are read, so that a name which they lack is noticed. The packages that they use need not be. */
function skipQuiresPackages(app: string): Plugin {
  return {
    name: "quire-skip-packages",
    setup(outer): void {
      outer.onResolve({ filter: /^[a-z@]/ }, ({ importer }) =>
        importer.startsWith(app) ? undefined : { external: true },
      );
    },
  };
}

/** What stops these files from being bundled, if anything does. */
async function problemWith(app: string, paths: string[]): Promise<string | undefined> {
  try {
    await build({
      entryPoints: paths.map((path, index) => ({ in: path, out: String(index) })),
      absWorkingDir: app,
      outdir: "unwritten",
      write: false,
      bundle: true,
      splitting: true,
      format: "esm",
      conditions: ["workerd", "worker"],
      external: ["cloudflare:*", "node:*", "quire:*"],
      jsx: "preserve",
      logLevel: "silent",
      plugins: [sdkPlugin, skipQuiresPackages(app), embedPlugin, nodePlugin(app)],
    });
    return undefined;
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    return first.location ? `${first.location.file}:${first.location.line}: ${first.text}` : first.text;
  }
}

/** One syntax error or missing import would fail the whole Worker's build, so such files are found beforehand. */
export async function findBrokenFiles(
  app: string,
  files: { path: string }[],
): Promise<Map<string, string | undefined>> {
  const paths = files.map(({ path }) => path);
  if (paths.length === 0 || !(await problemWith(app, paths))) return new Map();
  return new Map(await Promise.all(paths.map(async (path) => [path, await problemWith(app, [path])] as const)));
}
