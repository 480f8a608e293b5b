import { QuireError } from "../../../core/errors.ts";
import { deleteFile, findFile, type OpenedFile, storeFile } from "../../../core/files/files.ts";
import { listFiles } from "../../../core/files/listing.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Upload } from "../../../core/view/source.ts";

// Between its upload and its import, a file is a private one in this folder.
const FOLDER = "/console/imports";

async function sweep(scope: Scope): Promise<void> {
  const query = { folder: FOLDER, recursive: false, page: 1, pageSize: limits.request.pageSize };
  for (const { id, createdAt } of (await listFiles(scope, query)).data) {
    if (Date.now() - Date.parse(createdAt) > limits.console.stagedFileMs) await deleteFile(scope, id);
  }
}

/** Returns the stored file's id. */
export async function stage(scope: Scope, { name, stream }: Upload): Promise<string> {
  scope.defer(sweep(scope));
  return (await storeFile(scope, { name, folder: FOLDER, contentType: "text/csv", content: stream() })).id;
}

export async function openStaged(scope: Scope, id: string): Promise<OpenedFile> {
  const file = await findFile(scope, id);
  if (file?.folder === FOLDER) return file;
  throw new QuireError("NOT_FOUND", "That upload has been imported or discarded already.");
}
