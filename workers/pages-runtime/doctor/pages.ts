import type { Check } from "../../../core/check.ts";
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
      for (const { code, field, message } of warnings) {
        const subject = `Page /${workspace}/${slug}`;
        if (code === "BROKEN_BLOCK")
          checks.push({ subject, status: "problem", message, fix: `Mend ${field} and publish again.` });
        else
          checks.push({ subject, status: "warning", message, fix: code.startsWith("PUBLIC") ? CLOSE_PAGE : undefined });
      }
    }
  }
  return checks.length > 0 ? checks : [{ subject: "Pages", status: "ok", message: "No public page exposes data." }];
}
