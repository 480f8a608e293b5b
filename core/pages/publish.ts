import { announcePageChange } from "../boards/changes.ts";
import { type IndexNeed, indexStatements } from "../collections/index.ts";
import { readOnly, touchDefinitions } from "../db/definitions.ts";
import { select, sql } from "../db/sql.ts";
import { type ErrorDetail, invalid } from "../errors.ts";
import { getFunction } from "../functions/functions.ts";
import type { Scope } from "../scope.ts";
import { requireTrigger } from "../triggers/lookup.ts";
import type { Footprint } from "./footprint.ts";
import type { Page } from "./page-schema.ts";
import { getPage } from "./pages.ts";
import { type PagePlan, planPage } from "./plan.ts";
import { checkedAt, Report, type Warning, wrong } from "./report.ts";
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

/** Makes the indexes of a page's live version, which a restored page lacks. One that no longer plans gets none. */
export async function reindexPage(scope: Scope, page: Page): Promise<void> {
  const query = sql`SELECT definition FROM page_versions WHERE page_id = ${page.id} AND state = 'published'`;
  const [live] = await select<{ definition: string }>(scope, query);
  if (!live) return;
  const plan = await new Report().attempt("definition", () => checkedPlan(scope, page, JSON.parse(live.definition)));
  if (plan instanceof Error) return;
  await scope.env.DB.batch(await indexStatements(scope, `page:${page.id}`, indexNeeds(plan)));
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
  await announcePageChange(scope, page);
}

/** Triggers are checked here and not in the plan, so that deleting one later fails its button and not its block. */
async function checkedPlan(scope: Scope, page: Page, definition: unknown): Promise<PagePlan> {
  const plan = await readOnly(scope, (scope) => planPage(scope, page, definition));
  for (const trigger of plan.footprint.triggers)
    await plan.report.attempt(trigger.at, () => checkRunnable(scope, trigger));
  return plan;
}

async function checkRunnable(scope: Scope, { at, kind, ref }: Footprint["triggers"][number]): Promise<void> {
  if (kind === "function") return void (await checkedAt(at, () => getFunction(scope, ref)));
  const { executionType } = await checkedAt(at, () => requireTrigger(scope, ref));
  if (executionType !== "on-demand")
    throw wrong(at, `"${ref}" is ${executionType}. A page runs on-demand triggers only.`);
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
