import { existsSync, readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";

const SOURCE_FILE = /(?<!\.d|\.test|\.spec)\.(?:tsx?|jsx?|mjs)$/;

export interface SourceFile {
  path: string;
  /** Its path below the folder, with no extension: `["users", "create"]`. */
  segments: string[];
}

/** The modules below a folder of the app, in a fixed order. A folder that is not there has none. */
export function sourceFilesIn(folder: string): SourceFile[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && SOURCE_FILE.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((path) => ({ path, segments: relative(folder, path).replace(SOURCE_FILE, "").split(sep) }))
    .filter(({ segments }) => !segments.some((segment) => segment.startsWith(".") || segment === "node_modules"));
}
