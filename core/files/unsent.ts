import { and, eq, inArray, lt, type SQL } from "drizzle-orm";
import { database } from "../db/client.ts";
import { files } from "../db/schema/files.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { type NewFile, storeFile } from "./files.ts";
import { hasIdAmong } from "./listing.ts";
import type { StoredFile } from "./schemas.ts";

// A form stores its uploads before it knows that it will be accepted. Until then they wait in a folder of their own.
const UNSENT_FOLDER = "/uploads/unsent";
const SENT_FOLDER = "/uploads";

function isUnsent({ workspace }: Scope): SQL | undefined {
  return and(eq(files.workspace, workspace), eq(files.folder, UNSENT_FOLDER));
}

/** Each upload clears away more than it adds, so abandoned ones cannot pile up. */
export function storeUnsent(scope: Scope, file: Omit<NewFile, "folder">): Promise<StoredFile> {
  scope.defer(removeAbandoned(scope));
  return storeFile(scope, { ...file, folder: UNSENT_FOLDER });
}

/** Call it before anything is told of these ids: a failure in between then keeps a file, and never loses one. */
export async function keepSent(scope: Scope, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  await database(scope.env)
    .update(files)
    .set({ folder: SENT_FOLDER })
    .where(and(isUnsent(scope), hasIdAmong(ids)));
}

async function removeAbandoned(scope: Scope): Promise<void> {
  const { unsentUploadMs, unsentRemovedAtOnce } = limits.files;
  const db = database(scope.env);
  const isAbandoned = and(isUnsent(scope), lt(files.createdAt, new Date(Date.now() - unsentUploadMs).toISOString()));
  const oldest = db.select({ id: files.id }).from(files).where(isAbandoned).limit(unsentRemovedAtOnce);
  const removed = await db
    .delete(files)
    .where(and(eq(files.workspace, scope.workspace), inArray(files.id, oldest)))
    .returning({ key: files.objectKey });
  if (removed.length > 0) await scope.env.FILES.delete(removed.map(({ key }) => key));
}
