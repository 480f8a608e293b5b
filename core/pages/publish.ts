import { type IndexNeed, indexStatements } from "../collections/index.ts";
import { readOnly, touchDefinitions } from "../db/definitions.ts";
import { type ErrorDetail, invalid } from "../errors.ts";
import type { Scope } from "../scope.ts";
import type { Page } from "./page-schema.ts";
import { getPage } from "./pages.ts";
import { type PagePlan, planPage } from "./plan.ts";
import { Report, type Warning } from "./report.ts";
import { equalitiesIn } from "./sources/source.ts";
import { getVersion, type Version, versionToPublish } from "./versions.ts";
import { warningsOf } from "./warnings.ts";

export interface Validation {
  valid: boolean;
  errors: ErrorDetail[];
  warnings: Warning[];
}

/** What publishing this definition would say. */
export async function validateDefinition(scope: Scope, page: Page, definition: unknown): Promise<Validation> {
  const outline = new Report();
  const plan = await outline.attempt("definition", () => checkedPlan(scope, page, definition));
  if (plan instanceof Error) return { valid: false, errors: outline.errors, warnings: [] };
  return { valid: plan.report.errors.length === 0, errors: plan.report.errors, warnings: warningsOf(plan) };
}

/** The version goes live, the last one is superseded and the indexes are made, all in one transaction. */
export async function publishPage(
  scope: Scope,
  page: Page,
  versionRef?: string,
): Promise<{ version: Version; warnings: Warning[] }> {
  const version = await (versionRef === undefined
    ? versionToPublish(scope, page)
    : getVersion(scope, page, versionRef));
  const plan = await checkedPlan(scope, page, version.definition);
  if (plan.report.errors.length > 0) throw invalid(...plan.report.errors);

  const publishedAt = new Date().toISOString();
  const goLive = scope.env.DB.prepare("UPDATE page_versions SET state = 'published', published_at = ? WHERE id = ?");
  await replaceLive(scope, page, indexNeeds(plan), [goLive.bind(publishedAt, version.id)]);
  return { version: { ...version, state: "published", publishedAt }, warnings: warningsOf(plan) };
}

export async function unpublishPage(scope: Scope, page: Page): Promise<Page> {
  await replaceLive(scope, page, [], []);
  return getPage(scope, page.id);
}

export async function deletePage(scope: Scope, page: Page): Promise<void> {
  const { DB } = scope.env;
  await replaceLive(
    scope,
    page,
    [],
    [
      DB.prepare("DELETE FROM page_versions WHERE page_id = ?").bind(page.id),
      DB.prepare("DELETE FROM pages WHERE id = ?").bind(page.id),
    ],
  );
}

async function replaceLive(
  scope: Scope,
  page: Page,
  needs: IndexNeed[],
  statements: D1PreparedStatement[],
): Promise<void> {
  const { DB } = scope.env;
  await DB.batch([
    DB.prepare("UPDATE page_versions SET state = 'superseded' WHERE page_id = ? AND state = 'published'").bind(page.id),
    ...statements,
    ...(await indexStatements(scope, `page:${page.id}`, needs)),
    touchDefinitions(scope),
  ]);
}

function checkedPlan(scope: Scope, page: Page, definition: unknown): Promise<PagePlan> {
  return readOnly(scope, (scope) => planPage(scope, page, definition));
}

function indexNeeds({ footprint, filters }: PagePlan): IndexNeed[] {
  const dropdowns = filters.filter(({ kind }) => kind === "select");
  const filtered = footprint.listings.flatMap((listing) =>
    dropdowns
      .filter(({ source }) => !listing.equal && !listing.sort && source.collection.id === listing.source.collection.id)
      .map(({ field }) => ({ ...listing, equal: field })),
  );
  return [...footprint.listings, ...filtered].map(({ source, sort = source.sort, equal }) => ({
    collection: source.collection.id,
    equal: [
      ...[source.filter, source.saved?.query.where].flatMap(equalitiesIn).map(([name]) => name),
      ...[...source.variables.map(({ field }) => field), equal].flatMap((field) => field?.path ?? []),
    ],
    sort,
  }));
}
