import config from "quire:app/config";
import files, { type AppFile } from "quire:app/tools";
import { type Interval, openIntervals } from "../../../sdk/tools/interval.ts";
import type { Route } from "../../../sdk/tools/routes.ts";
import { loadDirectory, loadExport } from "./directory.ts";
import type { Tree } from "./tree.ts";

const TOOLS_FOLDER = "tools/";

/** A `routesDirectory` as the start of an `AppFile`'s path. The build gives the app's folder the path `/bundle`. */
function folderOf({ config: { routesDirectory } }: Interval): string | undefined {
  if (routesDirectory === undefined) return undefined;
  const path = decodeURI(new URL(encodeURI(`${routesDirectory}/`), "file:///bundle/").pathname);
  const folder = path.replace(/\/+/g, "/").replace(/^\/bundle\//, "");
  if (filesIn(folder).length === 0) console.warn(`The routesDirectory "${routesDirectory}" has no modules in the app.`);
  return folder;
}

function filesIn(folder: string): AppFile[] {
  return files.filter(({ path }) => path.startsWith(folder));
}

/** A folder below `tools/` that is named as a routes directory is that, and not a page of `tools/` as well. */
async function loadFolders(): Promise<[string, Route][]> {
  for (const file of files) if (file.isEntry) await loadExport(file);
  const folders = [...new Set([TOOLS_FOLDER, ...[...openIntervals].flatMap((interval) => folderOf(interval) ?? [])])];

  const routes: [string, Route][] = [];
  for (const folder of folders) {
    const inner = folders.filter((other) => other !== folder && other.startsWith(folder));
    const own = filesIn(folder).filter(({ path }) => !inner.some((other) => path.startsWith(other)));
    routes.push(...(await loadDirectory(folder, own)));
  }
  return routes;
}

async function load(): Promise<Tree> {
  const fromFiles = await loadFolders();
  return {
    title: "Tools",
    policy: { accessMode: "authenticated" },
    isIn: (workspace) => workspace === config.workspace,
    routes: () => new Map([...fromFiles, ...[...openIntervals].flatMap((interval) => [...interval.routes])]),
    onError: (report) => Promise.all([...openIntervals].map((interval) => interval.config.onError?.(report))),
  };
}

let loaded: Promise<Tree> | undefined;

export function loadAppTree(): Promise<Tree> {
  loaded ??= load();
  return loaded;
}
