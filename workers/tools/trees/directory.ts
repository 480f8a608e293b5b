import type { AppFile } from "quire:app/tools";
import { messageOf } from "../../../core/errors.ts";
import { Action, Page, type Route, Routes } from "../../../sdk/tools/routes.ts";

const exported = new Map<AppFile, unknown>();

/** A file's default export. One that fails to load has none, and is warned of once. */
export async function loadExport(file: AppFile): Promise<unknown> {
  if (exported.has(file)) return exported.get(file);
  try {
    exported.set(file, (await file.load()).default);
  } catch (error) {
    exported.set(file, undefined);
    console.warn(`${file.path} is skipped, as it failed to load: ${messageOf(error)}`);
  }
  return exported.get(file);
}

/** `user_tools` and `userTools` as "User tools". */
function titleOf(folder: string): string {
  const words = folder
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/[-_.\s]+/g, " ")
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

async function loadFolder(folder: string, files: readonly AppFile[]): Promise<{ index?: Page; routes: Routes }> {
  const bySubfolder = Map.groupBy(files, ({ path }) => path.slice(folder.length).match(/^([^/]+)\//)?.[1]);
  const found = new Map<string, Route>();
  for (const file of bySubfolder.get(undefined) ?? []) {
    const route = await loadExport(file);
    const slug = file.path.slice(folder.length).replace(/\.\w+$/, "");
    if (slug === "index" && route instanceof Action) console.warn(`${file.path} is skipped: an index exports a Page.`);
    else if (route instanceof Action || route instanceof Page) found.set(slug, route);
  }

  for (const [slug, inside] of bySubfolder) {
    if (slug === undefined) continue;
    const { index, routes } = await loadFolder(`${folder}${slug}/`, inside);
    if (!index && [...routes].length === 0) continue;
    const namesake = found.get(slug);
    if (namesake instanceof Action) console.warn(`The action ${folder}${slug} is skipped: a folder has its slug.`);
    const page = index ?? (namesake instanceof Page ? namesake : new Page({ name: titleOf(slug) }));
    for (const [childSlug, child] of new Map([...routes, ...page.routes])) page.add(childSlug, child);
    found.set(slug, page);
  }

  const index = found.get("index");
  const hasIndex = index instanceof Page && bySubfolder.get("index") === undefined && found.delete("index");
  const inOrder = [...found].sort(([left], [right]) => left.localeCompare(right, "en"));
  return { index: hasIndex ? index : undefined, routes: new Routes({ routes: Object.fromEntries(inOrder) }) };
}

/** The routes in a folder's files. Each folder below it is a page; its own index gives only its routes. */
export async function loadDirectory(folder: string, files: readonly AppFile[]): Promise<[string, Route][]> {
  const { index, routes } = await loadFolder(folder, files);
  return [...routes, ...(index?.routes ?? [])];
}
