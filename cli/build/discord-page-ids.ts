import { relative } from "node:path";
import { type AnyNode, parse } from "acorn";
import { build } from "esbuild";
import type { SourceFile } from "./app-files.ts";
import { Constants } from "./constants.ts";

/** Fails the build if two pages share a `pageId`. One that only running the code reveals is caught when the app loads. */
export async function checkPageIds(app: string, files: readonly SourceFile[]): Promise<void> {
  if (files.length < 2) return;
  const constants = new Constants(parse(await bundleOf(app, files), { ecmaVersion: "latest", sourceType: "module" }));
  const owners = new Map<string, { file: string; page: AnyNode }>();
  for (const [index, { path }] of files.entries()) {
    const page = constants.named(variableOf(index));
    const pageId = constants.textOf(constants.memberOf(page, "pageId"));
    if (!page || pageId === undefined) continue;
    const [file, owner] = [relative(app, path), owners.get(pageId)];
    if (owner && owner.page !== page) {
      throw new Error(`Duplicate pageId "${pageId}", in ${owner.file} and ${file}. Each page needs its own.`);
    }
    owners.set(pageId, { file, page });
  }
}

function variableOf(index: number): string {
  return `quirePage${index}`;
}

/** The pages and the app's files that they import, as one module in which each page has a variable. */
async function bundleOf(app: string, files: readonly SourceFile[]): Promise<string> {
  const lines = files.map(
    ({ path }, index) =>
      `import * as file${index} from ${JSON.stringify(path)}; export const ${variableOf(index)} = file${index}.default;`,
  );
  const bundling = build({
    stdin: { contents: lines.join("\n"), resolveDir: app },
    bundle: true,
    write: false,
    format: "esm",
    packages: "external",
    external: ["*?text", "*?browser"],
    logLevel: "silent",
  });
  // A file that does not compile is reported by the build itself, with its place.
  return bundling.then(
    ({ outputFiles }) => outputFiles[0]?.text ?? "",
    () => "",
  );
}
