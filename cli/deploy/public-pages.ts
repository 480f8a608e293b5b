import { isObject } from "../../core/json.ts";
import { pages } from "../workspace/kinds/pages.ts";
import type { WorkspaceFiles } from "../workspace/read.ts";

/** What to tell someone who is about to put these files on the internet, if any page in them needs no sign-in. */
export function publicPagesWarning({ definitions }: WorkspaceFiles): string | undefined {
  const open = definitions.filter(({ kind, content: { accessPolicy, published } }) => {
    const isClosed = isObject(accessPolicy) && accessPolicy.accessMode !== "public";
    return kind === pages && published !== false && !isClosed;
  });
  if (open.length === 0) return undefined;
  return [
    `Warning: anyone on the internet can open these pages, and read the records on them: ${open.map(({ name }) => name).join(", ")}.`,
    'To close one, set "accessPolicy": {"accessMode": "authenticated"} in its file in app/workspace/pages, and deploy.',
  ].join("\n");
}
