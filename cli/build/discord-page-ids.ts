import { readFile } from "node:fs/promises";
import { relative } from "node:path";
import { type AnyNode, parse } from "acorn";
import { simple } from "acorn-walk";
import { transform } from "esbuild";
import type { SourceFile } from "./app-files.ts";

/** Fails the build if two pages share a `pageId`. One that only running the code reveals is caught when the app loads. */
export async function checkPageIds(app: string, files: readonly SourceFile[]): Promise<void> {
  const owners = new Map<string, string>();
  for (const { path } of files) {
    const file = relative(app, path);
    for (const pageId of await pageIdsIn(path)) {
      const owner = owners.get(pageId);
      if (owner) throw new Error(`Duplicate pageId "${pageId}", in ${owner} and ${file}. Each page needs its own.`);
      owners.set(pageId, file);
    }
  }
}

async function pageIdsIn(path: string): Promise<string[]> {
  const loader = path.endsWith("x") ? "tsx" : "ts";
  // A file that does not compile is reported by the build itself, with its place.
  const { code } = await transform(await readFile(path), { loader }).catch(() => ({ code: "" }));
  const constants = new Map<string, AnyNode | null | undefined>();
  const values: (AnyNode | null | undefined)[] = [];
  const isPageId = (key: AnyNode): boolean => key.type === "Identifier" && key.name === "pageId";

  simple(parse(code, { ecmaVersion: "latest", sourceType: "module" }), {
    VariableDeclarator({ id, init }): void {
      if (id.type === "Identifier") constants.set(id.name, init);
    },
    PropertyDefinition({ static: isStatic, key, value }): void {
      if (isStatic && isPageId(key)) values.push(value);
    },
    AssignmentExpression({ left, right }): void {
      if (left.type === "MemberExpression" && left.object.type === "Identifier" && isPageId(left.property))
        values.push(right);
    },
  });
  return values.flatMap((value) => textOf(value?.type === "Identifier" ? constants.get(value.name) : value) ?? []);
}

function textOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === "Literal" && typeof node.value === "string") return node.value;
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return undefined;
}
