import { and, count, desc, eq, or, type SQL, sql } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { contains } from "../db/contains.ts";
import { files } from "../db/schema/files.ts";
import { type Paged, pagingSchema } from "../paging.ts";
import type { Scope } from "../scope.ts";
import { present } from "./files.ts";
import { folderSchema, type StoredFile } from "./schemas.ts";

export const fileQuerySchema = pagingSchema.extend({
  folder: folderSchema.optional(),
  /** Takes in the folders below it too. */
  recursive: z.stringbool().default(false),
  /** Part of a name. */
  search: z.string().optional(),
});

/** Newest first. */
export async function listFiles(scope: Scope, query: z.output<typeof fileQuerySchema>): Promise<Paged<StoredFile>> {
  const { page, pageSize, folder, recursive, search } = query;
  const where = and(
    eq(files.workspace, scope.workspace),
    folder ? or(eq(files.folder, folder), recursive ? below(folder) : undefined) : undefined,
    search ? contains(files.name, search) : undefined,
  );
  const db = database(scope.env);
  const [rows, [counted]] = await db.batch([
    db
      .select()
      .from(files)
      .where(where)
      .orderBy(desc(files.id))
      .limit(pageSize)
      .offset((page - 1) * pageSize),
    db.select({ total: count() }).from(files).where(where),
  ]);
  return { data: rows.map((row) => present(scope, row)), meta: { total: counted?.total ?? 0, page, pageSize } };
}

// "0" follows "/", so this range is every path with the prefix, and the index serves it.
function below(folder: string): SQL {
  const stem = folder === "/" ? "" : folder;
  return sql`(${files.folder} >= ${`${stem}/`} AND ${files.folder} < ${`${stem}0`})`;
}

export const folderSummarySchema = z.object({ folder: z.string(), files: z.number(), size: z.number() });

/** A folder exists while a file is in it. */
export function listFolders(scope: Scope): Promise<z.output<typeof folderSummarySchema>[]> {
  return database(scope.env)
    .select({ folder: files.folder, files: count(), size: sql<number>`sum(${files.size})` })
    .from(files)
    .where(eq(files.workspace, scope.workspace))
    .groupBy(files.folder)
    .orderBy(files.folder);
}

/** The files that exist among these ids, by id, in one read. */
export async function findFiles(scope: Scope, ids: readonly string[]): Promise<Map<string, StoredFile>> {
  if (ids.length === 0) return new Map();
  const rows = await database(scope.env)
    .select()
    .from(files)
    .where(and(eq(files.workspace, scope.workspace), hasIdAmong(ids)));
  return new Map(rows.map((row) => [row.id, present(scope, row)]));
}

export function hasIdAmong(ids: readonly string[]): SQL {
  return sql`${files.id} IN (SELECT value FROM json_each(${JSON.stringify(ids)}))`;
}
