import { deleteFile } from "../../../core/files/index.ts";
import { listFiles } from "../../../core/files/listing.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";

export function uploadFolderOf(run: { id: string }): string {
  return `/tools/uploads/${run.id}`;
}

export async function deleteUploads(scope: Scope, run: { id: string }): Promise<void> {
  const query = { folder: uploadFolderOf(run), recursive: false, page: 1, pageSize: limits.request.pageSize };
  for (;;) {
    const { data } = await listFiles(scope, query);
    for (const { id } of data) await deleteFile(scope, id);
    if (data.length < query.pageSize) return;
  }
}
