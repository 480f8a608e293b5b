import { ADMINS_ONLY, requireAccess } from "../access.ts";
import { definition, readOnly } from "../db/definitions.ts";
import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { HostedPage, type OpenOptions } from "./hosted-page.ts";
import type { Page } from "./page-schema.ts";
import { getPage, listPages } from "./pages.ts";
import { type PagePlan, planPage } from "./plan.ts";
import { getVersion } from "./versions.ts";

/**
 * Opens a published page for the scope's viewer, or refuses them.
 * Open and resolve it inside one `readOnly` call, and a warm page costs one round trip.
 */
export async function openHostedPage(scope: Scope, slug: string, options: OpenOptions = {}): Promise<HostedPage> {
  const plan = await readOnly(scope, async (scope) => {
    const page = (await listPages(scope)).find((one) => one.slug === slug);
    if (!page?.publishedVersionId) throw new QuireError("NOT_FOUND", `There is no published page "${slug}".`);
    requireAccess(page.accessPolicy, scope.viewer);
    return livePlan(scope, page, page.publishedVersionId);
  });
  return new HostedPage(scope, plan, options);
}

export function livePlan(scope: Scope, page: Page, versionId: string): Promise<PagePlan> {
  return definition(scope, `plan:${versionId}`, async () =>
    planPage(scope, page, (await getVersion(scope, page, versionId)).definition),
  );
}

/** For admins: any version of a page, the newest unless one is named. */
export async function openPreview(scope: Scope, pageRef: string, versionRef?: string): Promise<HostedPage> {
  requireAccess(ADMINS_ONLY, scope.viewer);
  const page = await getPage(scope, pageRef);
  const version = await getVersion(scope, page, versionRef);
  const message = `Preview of version ${version.number} (${version.state}). Its forms and actions change real records.`;
  return openDefinition(scope, page, version.definition, {
    notice: { id: "preview", type: "notice", level: "info", message },
  });
}

/** For admins: a definition that need not be saved, as the page would show it. What is wrong shows in its block. */
export async function openDefinition(
  scope: Scope,
  page: Page,
  written: unknown,
  options: OpenOptions = {},
): Promise<HostedPage> {
  requireAccess(ADMINS_ONLY, scope.viewer);
  return new HostedPage(scope, await readOnly(scope, (scope) => planPage(scope, page, written)), options);
}
