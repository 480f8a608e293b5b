import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { buildWorker } from "../../cli/build/build-worker.ts";
import { inPackage } from "../../cli/paths.ts";
import { useQuire } from "../support/quire.ts";

const PAGES_AND_COMPUTE =
  /(^|\/)(workers\/(pages-runtime|compute|tools|console)|core\/(pages|records|queries|functions|triggers))\//;
/** The runtime must be given this class at start-up. It holds nothing but an `import()`. */
const RELAY = "workers/compute/entrypoints.ts";

let script = "";

/** Makes each module note its evaluation. esbuild heads a module with its path, and wraps a lazy one in a method. */
function traced(bundle: string): string {
  const note = (path: string) => `(globalThis.evaluated ??= []).push("${path}");`;
  const lazy = new Set<string>();
  return bundle
    .replace(/^ {2}(?:async )?"(\S+)"\(.*\) \{$/gm, (opening, path) => lazy.add(path) && opening + note(path))
    .replace(/^\/\/ (\S+\.[cm]?[jt]sx?)$/gm, (heading, path) => (lazy.has(path) ? heading : note(path)))
    .replace(/^ {2}index_default as default/m, "  tracing as default")
    .concat(`
      const tracing = {
        fetch: (request, ...rest) =>
          request.url.endsWith("/evaluated") ? Response.json(evaluated) : index_default.fetch(request, ...rest),
      };`);
}

const quire = useQuire({
  app: inPackage("app"),
  // This way of starting sends no request of its own.
  withoutMigrations: true,
  async build(app, outfile) {
    await buildWorker(app, outfile);
    script = readFileSync(outfile, "utf8");
    writeFileSync(outfile, traced(script));
  },
});

async function evaluated(): Promise<string[]> {
  return (await fetch(`${quire.url}/evaluated`)).json();
}

test("the Worker, with the example app, is at most 2 MB gzipped", () => {
  expect(gzipSync(script).length).toBeLessThanOrEqual(2_000_000);
});

test("a Discord ping evaluates none of the pages or compute code", async () => {
  const body = JSON.stringify({ type: 1 });
  const pong = await fetch(`${quire.url}/interactions`, { method: "POST", headers: quire.discord.sign(body), body });
  expect(await pong.json()).toEqual({ type: 1 });

  const modules = await evaluated();
  expect(modules).toContain("workers/interactions/verify.ts");
  expect(modules.filter((path) => PAGES_AND_COMPUTE.test(path))).toEqual([RELAY]);
  expect(modules.filter((path) => /^app\/|node_modules\/(zod|drizzle-orm)\//.test(path))).toEqual([]);

  await fetch(`${quire.url}/_/health`);
  expect(await evaluated()).toContain("workers/pages-runtime/index.ts");
});
