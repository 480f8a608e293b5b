import { Hono } from "hono";
import { ADMINS_ONLY, allows } from "../../../core/access.ts";
import { QuireError } from "../../../core/errors.ts";
import { findFile, noSuchFile } from "../../../core/files/files.ts";
import { checkFileLink } from "../../../core/files/links.ts";
import type { Scope } from "../../../core/scope.ts";
import { fileResponse } from "../../http/file-response.ts";
import { scopeOfRequest } from "../../http/request-scope.ts";

export const files = new Hono();

files.get("/_/files/:workspace/:id/:name?", async ({ req }) => {
  const { workspace, id } = req.param();
  const query = new URL(req.url).searchParams;
  const file = await findFile(await scopeOfRequest(req.raw, workspace, { anonymous: true }), id);
  // A missing file is refused as a private one is, so a stranger cannot tell which ids exist.
  if (!file?.isPublic) await requirePrivateAccess(await scopeOfRequest(req.raw, workspace), id, query);
  if (!file) throw noSuchFile(id);
  return fileResponse(file, req.raw, { download: query.has("download") });
});

async function requirePrivateAccess(scope: Scope, id: string, query: URLSearchParams): Promise<void> {
  if (allows(ADMINS_ONLY, scope.viewer)) return;
  const link = await checkFileLink(scope, id, query);
  if (link === "valid") return;
  if (link === "expired") throw new QuireError("EXPIRED", "This link has expired. Reload the page that it came from.");
  if (!scope.viewer) throw new QuireError("UNAUTHORIZED", "This file is private or gone. Sign in to open it.");
  throw new QuireError("FORBIDDEN", "This file is private or gone. Open it from a page that shows it to you.");
}
