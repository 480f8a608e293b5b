import { definition, readOnly } from "../db/definitions.ts";
import { select, sql } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { didYouMean } from "../suggest.ts";
import { type Collection, type CollectionSettings, DEFAULT_SETTINGS } from "./collection.ts";

type Row = Omit<Collection, keyof CollectionSettings> & { settings: string };

async function load(scope: Scope, which: "live" | "deleted"): Promise<Collection[]> {
  const rows = await select<Row>(
    scope,
    sql`SELECT key, id, slug AS recordSlug, workspace AS workspaceSlug, definition AS settings,
          created_at AS createdAt, updated_at AS updatedAt, deleted_at AS deletedAt
        FROM collections WHERE workspace = ${scope.workspace} AND (deleted_at IS NULL) = ${which === "live" ? 1 : 0}
        ORDER BY created_at, id`,
  );
  return rows.map(({ settings, ...row }) => ({
    ...row,
    ...DEFAULT_SETTINGS,
    ...(JSON.parse(settings) as CollectionSettings),
  }));
}

export function listCollections(scope: Scope): Promise<Collection[]> {
  return readOnly(scope, (scope) => definition(scope, "collections", () => load(scope, "live")));
}

export function listDeletedCollections(scope: Scope): Promise<Collection[]> {
  return load(scope, "deleted");
}

/** `ref` is an id, a slug or a name. */
export function pickCollection(collections: readonly Collection[], ref: string): Collection | undefined {
  return (
    collections.find(({ id }) => id === ref) ??
    collections.find(({ recordSlug }) => recordSlug === ref) ??
    collections.find(({ name }) => name.toLowerCase() === ref.toLowerCase())
  );
}

export function noSuchCollection(collections: readonly Collection[], ref: string): string {
  const slugs = collections.map(({ recordSlug }) => recordSlug);
  return `There is no collection "${ref}".${didYouMean(ref, slugs)}`;
}

export async function findCollection(scope: Scope, ref: string): Promise<Collection | undefined> {
  return pickCollection(await listCollections(scope), ref);
}

export async function getCollection(scope: Scope, ref: string): Promise<Collection> {
  const collections = await listCollections(scope);
  const collection = pickCollection(collections, ref);
  if (!collection) throw new QuireError("NOT_FOUND", noSuchCollection(collections, ref));
  return collection;
}
