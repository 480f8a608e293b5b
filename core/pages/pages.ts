import { allows } from "../access.ts";
import { announcePageChange } from "../boards/changes.ts";
import { isDuplicate } from "../db/conflicts.ts";
import { definition, touchDefinitions } from "../db/definitions.ts";
import { read } from "../db/read.ts";
import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { didYouMean } from "../suggest.ts";
import type { Page, PageChanges } from "./page-schema.ts";

interface PageRow extends Pick<Page, "id" | "slug" | "publishedVersionId" | "createdAt" | "updatedAt"> {
  settings: string;
}

const ALL_PAGES = `
  SELECT pages.id, slug, settings, live.id AS publishedVersionId, pages.created_at AS createdAt, updated_at AS updatedAt
  FROM pages LEFT JOIN page_versions AS live ON live.page_id = pages.id AND live.state = 'published'
  WHERE workspace = ? ORDER BY pages.id`;

function present({ settings, ...row }: PageRow): Page {
  return { ...row, description: null, ...JSON.parse(settings), status: row.publishedVersionId ? "published" : "draft" };
}

/** Every page of the workspace, oldest first. */
export function listPages(scope: Scope): Promise<Page[]> {
  return definition(scope, "pages", async () =>
    (await read<PageRow>(scope, ALL_PAGES, [scope.workspace])).map(present),
  );
}

/** The published pages that the scope's viewer may open. */
export async function listOpenablePages(scope: Scope): Promise<Page[]> {
  const pages = await listPages(scope);
  return pages.filter(({ status, accessPolicy }) => status === "published" && allows(accessPolicy, scope.viewer));
}

export function findPage(pages: readonly Page[], ref: string): Page | undefined {
  return pages.find(({ id, slug }) => id === ref || slug === ref) ?? pages.find(({ name }) => name === ref);
}

/** A page by its id, slug or name. */
export async function getPage(scope: Scope, ref: string): Promise<Page> {
  const pages = await listPages(scope);
  const page = findPage(pages, ref);
  if (page) return page;
  const slugs = pages.map(({ slug }) => slug);
  throw new QuireError("NOT_FOUND", `There is no page "${ref}".${didYouMean(ref, slugs)}`);
}

/** Changes only what is named, so that a rename cannot undo an access policy set at the same moment. */
export async function updatePage(scope: Scope, ref: string, { slug, ...settings }: PageChanges): Promise<Page> {
  const page = await getPage(scope, ref);
  const changed = Object.entries(settings).filter(([, value]) => value !== undefined);
  const update = scope.env.DB.prepare(
    `UPDATE pages SET settings = json_set(settings${", ?, json(?)".repeat(changed.length)}),
     slug = coalesce(?, slug), updated_at = ? WHERE id = ?`,
  ).bind(
    ...changed.flatMap(([name, value]) => [`$.${name}`, JSON.stringify(value)]),
    slug ?? null,
    new Date().toISOString(),
    page.id,
  );
  await writePage(scope, slug ?? page.slug, [update]);
  const updated = await getPage(scope, page.id);
  await announcePageChange(scope, page, updated);
  return updated;
}

/** Runs statements that give a page this slug, which another page may have. */
export async function writePage(scope: Scope, slug: string, statements: D1PreparedStatement[]): Promise<void> {
  try {
    await scope.env.DB.batch([...statements, touchDefinitions(scope)]);
  } catch (error) {
    if (!isDuplicate(error, "pages.slug")) throw error;
    throw new QuireError("CONFLICT", `There is already a page "${slug}". Choose another slug.`);
  }
}
