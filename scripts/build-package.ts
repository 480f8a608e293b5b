// Node runs no TypeScript from node_modules, so the parts of the package that Node loads are compiled into dist/.
// The Worker is always bundled from source, together with the user's app.
import { rmSync } from "node:fs";
import { build } from "esbuild";
import { inPackage } from "../cli/paths.ts";
import { emitDeclarations } from "./declarations.ts";

// To install from git, npm runs `npm install` in a clone and then packs it. Both run this script, and once is enough.
const isInstallInClone = process.env._PACOTE_NO_PREPARE_ !== undefined && process.env.INIT_CWD === inPackage();
if (isInstallInClone) process.exit();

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

emitDeclarations(inPackage("dist/types"));
