import type { Check } from "../../../core/doctor-check.ts";
import type { Warning } from "../../../core/pages/report.ts";
import { listWarnings } from "../../../core/pages/warnings.ts";
import type { Scope } from "../../../core/scope.ts";
import { listWorkspaces } from "../../../core/workspaces.ts";

const CLOSE_PAGE =
  'If that is not meant, give it "accessPolicy": {"accessMode": "authenticated"}, in its file or in the console.';

/** What each workspace's public pages expose, and blocks that a later change has broken. */
export async function checkPages(scope: Scope): Promise<Check[]> {
  const checks: Check[] = [];
  for (const { slug: workspace } of await listWorkspaces(scope.env)) {
    for (const { slug, warnings } of await listWarnings({ ...scope, workspace })) {
      checks.push(...checksOf(`Page /${workspace}/${slug}`, warnings));
    }
  }
  return checks.length > 0 ? checks : [{ subject: "Pages", status: "ok", message: "No public page exposes data." }];
}

/** All that a page exposes has one fix, so it is one finding. */
function checksOf(subject: string, warnings: readonly Warning[]): Check[] {
  const exposed = warnings.filter(({ code }) => code === "PUBLIC_FIELDS");
  const fields = exposed.map(({ collection, fields = [] }) => `${collection} (${fields.join(", ")})`);
  const exposure: Check = {
    subject,
    status: "warning",
    message: `Anyone can read ${fields.join(" and ")}.`,
    fix: CLOSE_PAGE,
  };

  const others = warnings
    .filter((warning) => !exposed.includes(warning))
    .map(
      ({ code, field, message }): Check =>
        code === "BROKEN_BLOCK"
          ? { subject, status: "problem", message, fix: `Mend ${field} and publish again.` }
          : { subject, status: "warning", message, fix: CLOSE_PAGE },
    );
  return exposed.length > 0 ? [exposure, ...others] : others;
}
