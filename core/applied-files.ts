import { eq } from "drizzle-orm";
import * as z from "zod";
import { database } from "./db/client.ts";
import { appliedFiles } from "./db/schema/applied-files.ts";
import type { Scope } from "./scope.ts";

/**
 * What a definition's file and its stored form were when the two last agreed. The server fills in defaults and
 * masks secrets, so they cannot be compared directly; with this, `quire apply` tells which side has moved since.
 */
export const appliedFileSchema = z.object({
  key: z.string().min(1).max(300),
  fileHash: z.string().max(64),
  siteHash: z.string().max(64),
});

type AppliedFile = z.output<typeof appliedFileSchema>;

export function listAppliedFiles(scope: Scope): Promise<AppliedFile[]> {
  const { key, fileHash, siteHash, workspace } = appliedFiles;
  const rows = database(scope.env).select({ key, fileHash, siteHash }).from(appliedFiles);
  return rows.where(eq(workspace, scope.workspace)).orderBy(key);
}

export async function recordAppliedFiles(scope: Scope, files: readonly AppliedFile[]): Promise<void> {
  const upsert = `INSERT OR REPLACE INTO applied_files (workspace, key, file_hash, site_hash)
                  SELECT ?, value ->> 'key', value ->> 'fileHash', value ->> 'siteHash' FROM json_each(?)`;
  await scope.env.DB.prepare(upsert).bind(scope.workspace, JSON.stringify(files)).run();
}
