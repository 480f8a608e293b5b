import { type BuildFailure, build } from "esbuild";
import { embedPlugin } from "./embed.ts";
import { nodePlugin } from "./tools-node.ts";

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
      external: ["cloudflare:*", "node:*", "quire", "quire/*"],
      jsx: "preserve",
      logLevel: "silent",
      plugins: [embedPlugin, nodePlugin(app)],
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
