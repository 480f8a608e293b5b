import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sourceFilesIn } from "./app-files.ts";

export interface ToolFile {
  path: string;
  /** It makes an `Interval`, or tells one to listen. */
  isEntry: boolean;
  /** It will be loaded, whatever `routesDirectory` turns out to be. */
  isRequired: boolean;
}

const NOT_TOOLS = /^(?:\.|(?:node_modules|discord|workspace|dist|build|coverage|tests?|__tests__)$)/;
const NOT_A_MODULE = /\.(?:d|test|spec|config)\.\w+$/;
const STARTS_INTERVAL = /\bnew\s+Interval\s*\(|\.listen\(\s*\)/;

/** The app's modules, but for those in folders that have other jobs. Those are not even walked. */
function modulesOf(app: string): string[] {
  return readdirSync(app, { withFileTypes: true }).flatMap((entry) => {
    const path = join(app, entry.name);
    if (NOT_TOOLS.test(entry.name)) return [];
    if (entry.isDirectory()) return sourceFilesIn(path).map((file) => file.path);
    return /\.(?:tsx?|jsx?|mjs)$/.test(entry.name) && !NOT_A_MODULE.test(entry.name) ? [path] : [];
  });
}

/**
 * All that is in `tools/`, and any file that starts an `Interval`. A `routesDirectory` is known only once that
 * code has run, so an app that mentions one has all its modules bundled. Only those in that folder are ever evaluated.
 */
export function findToolFiles(app: string): ToolFile[] {
  const modules = modulesOf(app).map((path) => ({ path, source: readFileSync(path, "utf8") }));
  const usesTools = modules.some(({ source }) => source.includes("quire/tools"));
  const namesDirectory = usesTools && modules.some(({ source }) => source.includes("routesDirectory"));
  const files = modules.map(({ path, source }) => {
    const isEntry = usesTools && STARTS_INTERVAL.test(source);
    return { path, isEntry, isRequired: isEntry || path.startsWith(join(app, "tools", "/")) };
  });
  return files.filter((file) => file.isRequired || namesDirectory);
}
