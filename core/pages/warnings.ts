import { readOnly } from "../db/definitions.ts";
import type { Scope } from "../scope.ts";
import { EVERY_FIELD } from "./footprint.ts";
import { livePlan } from "./open.ts";
import type { Page } from "./page-schema.ts";
import { listPages } from "./pages.ts";
import type { PagePlan } from "./plan.ts";
import type { Warning } from "./report.ts";

/** What an author should know before a page goes live: what it gives away first, then what has no effect. */
export function warningsOf(plan: PagePlan): Warning[] {
  const all = [
    ...(plan.page.accessPolicy.accessMode === "public" ? publicWarnings(plan) : []),
    ...plan.report.warnings,
  ];
  return [...new Map(all.map((warning) => [JSON.stringify(warning), warning])).values()];
}

function publicWarnings({ footprint }: PagePlan): Warning[] {
  const reads = [...footprint.reads.values()].map(({ collection: { recordSlug }, at, fields }): Warning => {
    const names = fields.has(EVERY_FIELD) ? "every field" : [...fields].join(", ") || "the number of records";
    const message = `This page is public: anyone can read ${names} of "${recordSlug}". Set an access policy to close it.`;
    return { code: "PUBLIC_FIELDS", field: at, message, collection: recordSlug, fields: [...fields] };
  });
  const writes = footprint.writes
    .filter(({ policy }) => policy.accessMode === "public")
    .map(
      ({ at, effect }): Warning => ({
        code: "PUBLIC_WRITE",
        field: at,
        message: `This page is public: anyone can ${effect}.`,
      }),
    );
  const message = "is an auth binding on a public page, so visitors who are not signed in get no rows.";
  const bindings = footprint.sources
    .flatMap(({ variables }) => variables)
    .filter(({ binding }) => binding.source === "auth")
    .map(({ at }): Warning => ({ code: "AUTH_ON_PUBLIC_PAGE", field: at, message }));
  return [...reads, ...writes, ...bindings];
}

export type PageWarnings = Pick<Page, "id" | "slug" | "name" | "accessPolicy"> & { warnings: Warning[] };

/** The warnings of every published page, with the blocks that a later change to a collection has broken. */
export function listWarnings(scope: Scope): Promise<PageWarnings[]> {
  return readOnly(scope, async (scope) => {
    const listed: PageWarnings[] = [];
    for (const page of await listPages(scope)) {
      if (!page.publishedVersionId) continue;
      const plan = await livePlan(scope, page, page.publishedVersionId);
      const broken = plan.report.errors.map(
        ({ field, message }): Warning => ({ code: "BROKEN_BLOCK", field, message }),
      );
      const { id, slug, name, accessPolicy } = page;
      listed.push({ id, slug, name, accessPolicy, warnings: [...broken, ...warningsOf(plan)] });
    }
    return listed;
  });
}
