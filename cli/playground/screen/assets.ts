import { build } from "esbuild";
import { inPackage } from "../../paths.ts";

export function pageAt(base: string): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Playground · Quire</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="${base}/screen.css">
    <script type="module" src="${base}/screen.js"></script>
  </head>
  <body data-base="${base}"><noscript>The playground needs JavaScript.</noscript></body>
</html>`;
}

/** Bundles the screen's script or its styles. It happens on a visit, so start-up does not pay for it. */
export async function bundle(entry: "main.tsx" | "styles/index.css"): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [inPackage("cli/playground/browser", entry)],
    bundle: true,
    write: false,
    format: "esm",
    jsx: "automatic",
    jsxImportSource: "preact",
    tsconfigRaw: {},
  });
  return outputFiles[0]?.text ?? "";
}
