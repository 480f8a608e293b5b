import * as z from "zod";
import * as format from "../../../core/backup/format.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";
import { requireWorkspace } from "../../workspace.ts";

const backup = () => import("../../../core/backup/index.ts");

async function within({ scope, params }: { scope: Scope; params: { workspace: string } }): Promise<Scope> {
  return { ...scope, workspace: (await requireWorkspace(params.workspace)).slug };
}

/** What `quire export` and `quire import` call. They give out secrets, so only the admin token opens them. */
export const backupRoutes: ApiRoute[] = [
  route({
    method: "GET",
    path: "/_/api/workspaces/:workspace/backup",
    summary: "Begin a backup: get its manifest",
    answer: format.manifestSchema,
    handle: async (call) => (await backup()).readManifest(await within(call)),
  }),
  route({
    method: "GET",
    path: "/_/api/workspaces/:workspace/backup/tables/:table",
    summary: "Read a page of a table's rows, with secrets in the clear",
    query: z.object({ cursor: z.string().optional() }),
    answer: format.tablePageSchema,
    handle: async (call) => (await backup()).readTable(await within(call), call.params.table, call.query.cursor),
  }),
  route({
    method: "GET",
    path: "/_/api/workspaces/:workspace/backup/attachments/:name",
    summary: "Read the bytes of a file, or of a run's large input or output",
    async handle(call) {
      const body = await (await backup()).readAttachment(await within(call), call.params.name);
      const headers = {
        "Content-Type": "application/octet-stream",
        "Content-Disposition": "attachment",
        "Cache-Control": "no-store",
      };
      return new Response(body, { headers });
    },
  }),
  route({
    method: "POST",
    path: "/_/api/workspaces/:workspace/restores",
    summary: "Begin to restore an archive into an empty workspace, or take that up again",
    query: z.strictObject({ dryRun: z.stringbool().optional() }),
    body: format.manifestSchema,
    answer: format.restoreStateSchema,
    handle: async (call) => (await backup()).beginRestore(await within(call), call.body, call.query),
  }),
  route({
    method: "PUT",
    path: "/_/api/workspaces/:workspace/restores/:archive/attachments/:name",
    summary: "Restore an attachment",
    rawBody: "application/octet-stream",
    async handle(call) {
      const content = call.request.body ?? new Blob().stream();
      await (await backup()).restoreAttachment(await within(call), call.params.archive, call.params.name, content);
    },
  }),
  route({
    method: "POST",
    path: "/_/api/workspaces/:workspace/restores/:archive/tables/:table",
    summary: "Restore rows of a table. Those that are there already stay as they are.",
    body: z.object({ rows: z.array(format.rowSchema).max(limits.backup.pageRows) }),
    maxBodyBytes: limits.backup.bodyBytes,
    handle: async (call) =>
      (await backup()).restoreRows(await within(call), call.params.archive, call.params.table, call.body.rows),
  }),
  route({
    method: "POST",
    path: "/_/api/workspaces/:workspace/restores/:archive/finish",
    summary: "Check that all rows have arrived, make the indexes and start the schedules",
    body: z.object({ counts: format.countsSchema }),
    answer: format.restoreReportSchema,
    handle: async (call) => (await backup()).finishRestore(await within(call), call.params.archive, call.body.counts),
  }),
];
