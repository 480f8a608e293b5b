// Node runs no TypeScript from node_modules, so the parts of the package that Node loads are compiled into dist/.
// The Worker is always bundled from source, together with the user's app.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { build } from "esbuild";
import { inPackage } from "../cli/paths.ts";

const dist = inPackage("dist");
rmSync(dist, { recursive: true, force: true });

await build({
  entryPoints: {
    cli: inPackage("cli/main.ts"),
    index: inPackage("sdk/index.ts"),
    discord: inPackage("sdk/discord/index.ts"),
    tools: inPackage("sdk/tools/index.ts"),
    testing: inPackage("sdk/testing/index.ts"),
  },
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  external: ["cloudflare:*", "quire:*"],
  logLevel: "warning",
});

const tsc = inPackage("node_modules/typescript/bin/tsc");
const emit = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck"];
for (const project of ["tsconfig.node.json", "tsconfig.worker.json"]) {
  const folders = ["--rootDir", inPackage(), "--outDir", inPackage("dist/types")];
  execFileSync(process.execPath, [tsc, "--project", inPackage(project), ...emit, ...folders], {
    stdio: ["ignore", 2, 2],
  });
}
