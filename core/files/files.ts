import { and, eq, type SQL } from "drizzle-orm";
import { getMimeType } from "hono/utils/mime";
import type * as z from "zod";
import { database } from "../db/client.ts";
import { files } from "../db/schema/files.ts";
import { QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { validate } from "../validate.ts";
import { fileUrl } from "./links.ts";
import { type FileContent, putObject } from "./objects.ts";
import { type fileChangesSchema, newFileSchema, type StoredFile } from "./schemas.ts";

type FileRow = typeof files.$inferSelect;

export function present(scope: Scope, { workspace: _workspace, objectKey: _key, ...file }: FileRow): StoredFile {
  return { ...file, url: fileUrl(scope, file) };
}

function withId(scope: Scope, id: string): SQL | undefined {
  return and(eq(files.workspace, scope.workspace), eq(files.id, id));
}

export function noSuchFile(id: string): QuireError {
  return new QuireError("NOT_FOUND", `There is no file "${id}".`);
}

export function guessContentType(name: string): string {
  return getMimeType(name.toLowerCase()) ?? "application/octet-stream";
}

export type NewFile = z.input<typeof newFileSchema> & {
  content: FileContent;
  /** A lower limit than that of all files. */
  maxBytes?: number;
};

/** Stores a file, private unless it says otherwise. A stream may be of unknown length. */
export async function storeFile(scope: Scope, { content, maxBytes, ...described }: NewFile): Promise<StoredFile> {
  const input = validate(newFileSchema, described);
  const { FILES } = scope.env;
  const objectKey = `${scope.workspace}/files/${newId()}`;
  const row: FileRow = {
    workspace: scope.workspace,
    id: input.id ?? newId(),
    objectKey,
    name: input.name,
    folder: input.folder,
    contentType: input.contentType ?? guessContentType(input.name),
    size: await putObject(FILES, objectKey, content, maxBytes ?? limits.files.fileBytes),
    isPublic: input.isPublic,
    createdBy: input.createdBy ?? scope.viewer?.id ?? null,
    createdAt: input.createdAt ?? new Date().toISOString(),
  };

  // The bytes go first and the row last, so no listed file ever lacks its content.
  const { meta } = await database(scope.env).insert(files).values(row).onConflictDoNothing();
  if (meta.changes > 0) return present(scope, row);
  await FILES.delete(objectKey);
  throw new QuireError("CONFLICT", `There is already a file with the id "${row.id}".`);
}

export interface OpenedFile extends StoredFile {
  /** Streams the content, or a part of it. */
  read(range?: { offset: number; length: number }): Promise<ReadableStream<Uint8Array>>;
  /** Differs between any two uploads. */
  revision: string;
}

export async function findFile(scope: Scope, id: string): Promise<OpenedFile | undefined> {
  const row = await database(scope.env).select().from(files).where(withId(scope, id)).get();
  if (!row) return undefined;
  const read: OpenedFile["read"] = async (range) => {
    const object = await scope.env.FILES.get(row.objectKey, { range });
    if (!object) throw noSuchFile(id);
    return object.body;
  };
  return { ...present(scope, row), read, revision: row.objectKey.slice(row.objectKey.lastIndexOf("/") + 1) };
}

/** A file of this workspace. R2 is not touched until it is read. */
export async function openFile(scope: Scope, id: string): Promise<OpenedFile> {
  const file = await findFile(scope, id);
  if (!file) throw noSuchFile(id);
  return file;
}

export async function getFile(scope: Scope, id: string): Promise<StoredFile> {
  const { read: _read, revision: _revision, ...file } = await openFile(scope, id);
  return file;
}

export async function updateFile(
  scope: Scope,
  id: string,
  changes: z.output<typeof fileChangesSchema>,
): Promise<StoredFile> {
  // Setting the id to itself keeps the statement whole when nothing is to change.
  const [row] = await database(scope.env)
    .update(files)
    .set({ ...changes, id })
    .where(withId(scope, id))
    .returning();
  if (!row) throw noSuchFile(id);
  return present(scope, row);
}

export async function deleteFile(scope: Scope, id: string): Promise<void> {
  const [row] = await database(scope.env).delete(files).where(withId(scope, id)).returning();
  if (!row) throw noSuchFile(id);
  await scope.env.FILES.delete(row.objectKey);
}
