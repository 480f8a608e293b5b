import { changeDefinitions } from "../db/guard.ts";
import { type Sql, sql, statement } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { checkDefinition } from "./check-definition.ts";
import type { Collection } from "./collection.ts";
import { requireRoom } from "./create.ts";
import { dropIndexStatements } from "./indexes.ts";
import { getCollection, listCollections, listDeletedCollections, pickCollection } from "./load.ts";

/** Hides a collection with its records until it is restored. `hard` erases them, also after a soft delete. */
export function deleteCollection(scope: Scope, ref: string, { hard = false } = {}): Promise<void> {
  return changeDefinitions(scope, async (scope) => {
    const [live, deleted] = await Promise.all([listCollections(scope), listDeletedCollections(scope)]);
    const collection = pickCollection(hard ? [...live, ...deleted] : live, ref) ?? (await getCollection(scope, ref));
    if (collection.deletedAt === null) refuseIfTargeted(collection, live);

    const statements = hard
      ? [
          ...(await dropIndexStatements(scope, collection)),
          ...erase(collection).map((query) => statement(scope, query)),
        ]
      : [statement(scope, setDeletedAt(collection, new Date().toISOString()))];
    return { statements, result: undefined };
  });
}

export function restoreCollection(scope: Scope, ref: string): Promise<Collection> {
  return changeDefinitions(scope, async (scope) => {
    const [live, deleted] = await Promise.all([listCollections(scope), listDeletedCollections(scope)]);
    const collection = pickCollection(deleted.toReversed(), ref);
    if (!collection) throw new QuireError("NOT_FOUND", `There is no deleted collection "${ref}".`);
    requireRoom(collection, live);
    checkDefinition(collection, live);
    return {
      statements: [statement(scope, setDeletedAt(collection, null))],
      result: { ...collection, deletedAt: null },
    };
  });
}

function refuseIfTargeted(collection: Collection, all: readonly Collection[]): void {
  for (const other of all) {
    const reference = other.properties.find(({ target }) => target === collection.recordSlug);
    if (!reference || other === collection) continue;
    const holder = `The field "${reference.name}" of "${other.recordSlug}"`;
    throw new QuireError("CONFLICT", `${holder} refers to "${collection.recordSlug}". Remove that field first.`);
  }
}

function setDeletedAt({ key }: Collection, time: string | null): Sql {
  return sql`UPDATE collections SET deleted_at = ${time} WHERE key = ${key}`;
}

function erase({ key, workspaceSlug }: Collection): Sql[] {
  return [
    sql`DELETE FROM record_history
        WHERE workspace = ${workspaceSlug} AND id IN (SELECT id FROM records WHERE collection = ${key})`,
    sql`DELETE FROM records WHERE collection = ${key}`,
    sql`DELETE FROM collections WHERE key = ${key}`,
  ];
}
