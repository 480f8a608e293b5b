import { changeDefinitions } from "../db/guard.ts";
import { sql, statement } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { slugFrom } from "../slug.ts";
import { checkDefinition } from "./check-definition.ts";
import { type Collection, type CollectionInput, DEFAULT_SETTINGS, settingsOf } from "./collection.ts";
import { ownIndexStatements } from "./indexes.ts";
import { listCollections, listDeletedCollections } from "./load.ts";

const KEY_RANGE = 2 ** 47;

export function createCollection(scope: Scope, input: CollectionInput, { dryRun = false } = {}): Promise<Collection> {
  return changeDefinitions(scope, async (scope) => {
    const [others, deleted] = await Promise.all([listCollections(scope), listDeletedCollections(scope)]);
    const recordSlug = input.recordSlug ?? slugFrom(input.name);
    if (!recordSlug) throw invalid({ field: "recordSlug", message: "is required when the name has no Latin letter" });

    const now = new Date().toISOString();
    const draft: Collection = {
      id: newId(),
      ...DEFAULT_SETTINGS,
      ...input,
      // Chosen here, not by the database, because the indexes in the same batch must name it.
      key: Math.floor(Math.random() * KEY_RANGE),
      recordSlug,
      workspaceSlug: scope.workspace,
      createdAt: now,
      updatedAt: now,
      deletedAt: null,
    };
    requireRoom(draft, others);
    if ([...others, ...deleted].some(({ id }) => id === draft.id)) {
      throw new QuireError("CONFLICT", `There is already a collection with the id "${draft.id}".`);
    }

    const collection = checkDefinition(draft, others);
    const insert = sql`INSERT INTO collections (key, workspace, id, slug, definition, created_at, updated_at)
      VALUES (${collection.key}, ${scope.workspace}, ${collection.id}, ${recordSlug},
              ${JSON.stringify(settingsOf(collection))}, ${now}, ${now})`;
    const statements = [statement(scope, insert), ...(await ownIndexStatements(scope, collection))];
    return { statements: dryRun ? [] : statements, result: collection };
  });
}

/** Refuses a collection that cannot stand beside the others. */
export function requireRoom({ recordSlug }: Collection, others: readonly Collection[]): void {
  if (others.some((other) => other.recordSlug === recordSlug)) {
    const details = [{ field: "recordSlug", message: "is taken" }];
    throw new QuireError("CONFLICT", `There is already a collection "${recordSlug}".`, { details });
  }
  if (others.length >= limits.data.collections) {
    throw new QuireError("LIMIT_EXCEEDED", `A workspace has a limit of ${limits.data.collections} collections.`);
  }
}
