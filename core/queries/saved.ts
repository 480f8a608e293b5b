import * as z from "zod";
import { givenIdSchema } from "../collections/collection.ts";
import { listCollections, noSuchCollection, pickCollection } from "../collections/load.ts";
import { definition, readOnly } from "../db/definitions.ts";
import { changeDefinitions, type DefinitionChange } from "../db/guard.ts";
import { select, sql, statement } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { nameSchema } from "../slug.ts";
import { tooLarge } from "../streams.ts";
import { didYouMean } from "../suggest.ts";
import { bytesOf } from "../text.ts";
import { collectionRefOf, findCollectionRef, jsonQuerySchema, queryFromJson } from "./json-form.ts";
import { checkQuery } from "./list.ts";
import type { Query } from "./query.ts";
import { fillVariables, hasPlaceholder, variablesIn } from "./variables.ts";
import { compileWhere } from "./where.ts";

export interface SavedQuery {
  id: string;
  name: string;
  description: string | null;
  collectionId: string;
  /** Its filter and its search may hold `{{name}}`. */
  query: Query;
  variables: string[];
  createdAt: string;
  updatedAt: string;
}

/** The query's parts stand under `query`, or beside the name. */
export const savedQueryChangeSchema = jsonQuerySchema.extend({
  id: givenIdSchema.optional(),
  name: nameSchema.optional(),
  description: z.string().nullish(),
  query: jsonQuerySchema.optional(),
  // What a GET gives may be sent back.
  variables: z.unknown().optional(),
  createdAt: z.string().optional(),
  updatedAt: z.string().optional(),
});
export const savedQueryInputSchema = savedQueryChangeSchema.extend({ name: nameSchema });

type Input = z.output<typeof savedQueryChangeSchema>;
type Stored = Pick<SavedQuery, "name" | "description" | "collectionId" | "query">;

async function load(scope: Scope): Promise<SavedQuery[]> {
  const rows = await select<{ id: string; definition: string; createdAt: string; updatedAt: string }>(
    scope,
    sql`SELECT id, definition, created_at AS createdAt, updated_at AS updatedAt FROM saved_queries
        WHERE workspace = ${scope.workspace} ORDER BY created_at, id`,
  );
  return rows.map(({ definition, ...row }) => {
    const stored: Stored = JSON.parse(definition);
    return { ...row, ...stored, variables: variablesIn(stored.query) };
  });
}

export function listSavedQueries(scope: Scope): Promise<SavedQuery[]> {
  return readOnly(scope, (scope) => definition(scope, "saved-queries", () => load(scope)));
}

/** `ref` is an id or a name. */
export async function getSavedQuery(scope: Scope, ref: string): Promise<SavedQuery> {
  const all = await listSavedQueries(scope);
  const saved = all.find(({ id }) => id === ref) ?? all.find(({ name }) => name === ref);
  if (saved) return saved;
  throw new QuireError(
    "NOT_FOUND",
    `There is no saved query "${ref}".${didYouMean(
      ref,
      all.map(({ name }) => name),
    )}`,
  );
}

/** The query with its variables filled in. One without a value is an error, never a wider query. */
export function fillSavedQuery({ query }: SavedQuery, values: Readonly<Record<string, unknown>>): Query {
  return fillVariables(query, values);
}

export function createSavedQuery(scope: Scope, input: Input & { name: string }): Promise<SavedQuery> {
  return changeDefinitions(scope, async (scope) => {
    const { id = newId(), name } = input;
    const all = await listSavedQueries(scope);
    if (all.some((other) => other.id === id))
      throw new QuireError("CONFLICT", `There is already a saved query with the id "${id}".`);
    if (all.length >= limits.data.savedQueries) {
      throw new QuireError("LIMIT_EXCEEDED", `A workspace has a limit of ${limits.data.savedQueries} saved queries.`);
    }
    const collectionId = collectionRefOf({ ...input.query, ...input }, "collection");
    return save(
      scope,
      { id, name, description: null, collectionId, query: {}, createdAt: new Date().toISOString() },
      input,
    );
  });
}

/** A query that is given replaces the whole of the old one. */
export function updateSavedQuery(scope: Scope, ref: string, input: Input): Promise<SavedQuery> {
  return changeDefinitions(scope, async (scope) => save(scope, await getSavedQuery(scope, ref), input));
}

export function deleteSavedQuery(scope: Scope, ref: string): Promise<void> {
  return changeDefinitions(scope, async (scope) => {
    const { id } = await getSavedQuery(scope, ref);
    const erase = sql`DELETE FROM saved_queries WHERE workspace = ${scope.workspace} AND id = ${id}`;
    return { statements: [statement(scope, erase)], result: undefined };
  });
}

async function save(
  scope: Scope,
  old: Stored & Pick<SavedQuery, "id" | "createdAt">,
  input: Input,
): Promise<DefinitionChange<SavedQuery>> {
  const { id, createdAt } = old;
  const { name = old.name, description = old.description } = input;
  const [others, collections] = await Promise.all([listSavedQueries(scope), listCollections(scope)]);
  if (others.some((other) => other.name === name && other.id !== id)) {
    throw new QuireError("CONFLICT", `There is already a saved query "${name}".`);
  }
  const ref = findCollectionRef({ ...input.query, ...input }) ?? old.collectionId;
  const collection = pickCollection(collections, ref);
  if (!collection) throw invalid({ field: "collection", message: noSuchCollection(collections, ref) });

  const given = queryFromJson({ ...input, ...input.query });
  const query = input.query || Object.keys(given).length > 0 ? given : old.query;
  checkQuery(collection, { ...query, where: undefined });
  compileWhere(collection, query.where ?? {}, hasPlaceholder);

  const stored: Stored = { name, description, collectionId: collection.id, query };
  const json = JSON.stringify(stored);
  if (bytesOf(json) > limits.data.definitionBytes) throw tooLarge("The saved query", limits.data.definitionBytes);
  const updatedAt = new Date().toISOString();
  const write = sql`INSERT OR REPLACE INTO saved_queries (workspace, id, definition, created_at, updated_at)
                    VALUES (${scope.workspace}, ${id}, ${json}, ${createdAt}, ${updatedAt})`;
  return {
    statements: [statement(scope, write)],
    result: { id, createdAt, updatedAt, ...stored, variables: variablesIn(query) },
  };
}
