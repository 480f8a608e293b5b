import { definition, readOnly, touchDefinitions } from "../db/definitions.ts";
import { join, literal, raw, render, type Sql, select, sql, statement } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { fieldOf, resolveField } from "../queries/fields.ts";
import type { Sort } from "../queries/query.ts";
import { type OrderKey, parseSort, withTieBreak } from "../queries/sort.ts";
import type { Scope } from "../scope.ts";
import { sha256 } from "../secrets.ts";
import type { Collection } from "./collection.ts";
import { getCollection } from "./load.ts";

/** A query that should be quick: the fields that it tests for equality, and its sort. */
export interface IndexNeed {
  collection: string;
  equal?: readonly string[];
  sort?: Sort;
}

interface Index {
  collection: number;
  columns: Sql;
  fields: string[];
  isUnique?: boolean;
}

interface Holding {
  owner: string;
  name: string;
  collection: number;
  fields: string[];
}

/** Enough to say "the same index" without saying it of two. */
const NAME_HASH_LENGTH = 16;

/** SQLite reads an index backwards as well, so only the directions relative to the first matter. */
export function describeOrder(order: readonly OrderKey[]): string[] {
  return order.map(({ field, descends }) => (descends === order[0]?.descends ? field.path : `-${field.path}`));
}

/** None when the index of every collection, by age, serves as well. */
function indexFor(collection: Collection, equal: readonly string[], sort?: Sort): Index[] {
  const { indexFields } = limits.data;
  const fixed = [...new Set(equal)].toSorted().map((name) => resolveField(collection, name, "indexes"));
  if (fixed.some(({ path }) => path === "id")) return [];
  const leading = fixed.filter((field) => !field.isList && field.path !== "status").slice(0, indexFields);
  const keys = parseSort(collection, sort);
  const isFixed = (path: string): boolean => leading.some((field) => field.path === path);
  const order = withTieBreak(keys).filter(({ field }) => !isFixed(field.path));
  const isByAge = order[0]?.field.path === "createdAt" && order.length === 2;
  if ((leading.length === 0 && isByAge) || order.some(({ field }) => field.path === "status")) return [];

  const sorted = order.map(({ field, descends }) =>
    descends === order[0]?.descends ? field.key : sql`${field.key} DESC`,
  );
  const fields = [...leading.map(({ path }) => path), ...describeOrder(order)];
  return [{ collection: collection.key, columns: join([...leading.map(({ key }) => key), ...sorted]), fields }];
}

function declaredIndexes(collection: Collection): Index[] {
  const { properties, indexes, key } = collection;
  const unique = properties.filter(({ isUnique }) => isUnique);
  const single = properties.filter((one) => one.isUnique || one.indexed || (one.type === "reference" && !one.isArray));
  return [
    ...unique
      .map(fieldOf)
      .map(({ value, path }) => ({ collection: key, columns: value, fields: [path], isUnique: true })),
    ...single.flatMap(({ name }) => indexFor(collection, [], [`data.${name}`])),
    ...indexes.flatMap((fields) => indexFor(collection, fields.slice(0, -1), fields.slice(-1))),
  ];
}

/** Among flagged fields, lists tend to filter by a category and sort by an amount or a time. */
function likelyIndexes(collection: Collection): Index[] {
  const flagged = collection.properties.filter(({ indexed }) => indexed);
  const scales = flagged.filter(({ type }) => type === "number" || type === "date" || type === "datetime");
  const categories = flagged.filter((property) => !scales.includes(property) && !property.isUnique);
  return categories
    .flatMap((category) =>
      scales.flatMap(({ name }) => indexFor(collection, [`data.${category.name}`], [`data.${name}`])),
    )
    .slice(0, limits.data.indexes / 4);
}

/** Gives a collection the indexes that its definition asks for. */
export async function ownIndexStatements(scope: Scope, collection: Collection): Promise<D1PreparedStatement[]> {
  const declared = declaredIndexes(collection);
  if (declared.length > limits.data.indexes) {
    const message = `The definition needs ${declared.length} indexes, and the limit is ${limits.data.indexes}.`;
    throw new QuireError("LIMIT_EXCEEDED", `${message} A unique field takes two, a reference or an indexed field one.`);
  }
  return reconcile(scope, `collection:${collection.key}`, declared, likelyIndexes(collection));
}

/**
 * Statements that give `owner` these indexes in place of those that it had, and drop any that nobody needs then.
 * A need past the collection's limit gets none: its query is slower and still right.
 */
export function indexStatements(
  scope: Scope,
  owner: string,
  needs: readonly IndexNeed[],
): Promise<D1PreparedStatement[]> {
  return readOnly(scope, async (scope) => {
    const wished: Index[] = [];
    for (const { collection, equal = [], sort } of needs) {
      wished.push(...indexFor(await getCollection(scope, collection), equal, sort));
    }
    return [...(await reconcile(scope, owner, [], wished)), touchDefinitions(scope)];
  });
}

export async function dropIndexStatements(scope: Scope, { key }: Collection): Promise<D1PreparedStatement[]> {
  const held = (await listIndexes(scope)).filter(({ collection }) => collection === key);
  return held.flatMap(({ name }) => dropIndex(scope, name)).map((query) => statement(scope, query));
}

export function listIndexes(scope: Scope): Promise<Holding[]> {
  return definition(scope, "record-indexes", async () => {
    const rows = await select<Omit<Holding, "fields"> & { fields: string }>(
      scope,
      sql`SELECT owner, name, collection, fields FROM record_indexes WHERE workspace = ${scope.workspace}`,
    );
    return rows.map((row) => ({ ...row, fields: JSON.parse(row.fields) }));
  });
}

async function reconcile(
  scope: Scope,
  owner: string,
  required: Index[],
  wished: Index[],
): Promise<D1PreparedStatement[]> {
  const holdings = await listIndexes(scope);
  const needed = new Map(holdings.filter((held) => held.owner !== owner).map((held) => [held.name, held.collection]));
  const queries = [sql`DELETE FROM record_indexes WHERE workspace = ${scope.workspace} AND owner = ${owner}`];

  for (const index of [...required, ...wished]) {
    const name = await nameOf(index);
    const siblings = [...needed.values()].filter((collection) => collection === index.collection);
    if (siblings.length >= limits.data.indexes && !needed.has(name) && !required.includes(index)) continue;
    needed.set(name, index.collection);
    queries.push(
      sql`CREATE ${raw(index.isUnique ? "UNIQUE" : "")} INDEX IF NOT EXISTS ${raw(name)} ON records (${index.columns})
          WHERE collection = ${literal(index.collection)} AND deleted_at IS NULL`,
      sql`INSERT OR IGNORE INTO record_indexes (workspace, owner, name, collection, fields)
          VALUES (${scope.workspace}, ${owner}, ${name}, ${index.collection}, ${JSON.stringify(index.fields)})`,
    );
  }
  const drops = holdings.filter(({ name }) => !needed.has(name)).flatMap(({ name }) => dropIndex(scope, name));
  return [...drops, ...queries].map((query) => statement(scope, query));
}

async function nameOf({ collection, columns, isUnique }: Index): Promise<string> {
  const hash = await sha256(render(columns).text);
  return `records_${collection}_${isUnique ? "unique_" : ""}${hash.slice(0, NAME_HASH_LENGTH)}`;
}

/** Queries name an index that is listed, so its listing goes too, even if another owner has claimed it just now. */
function dropIndex(scope: Scope, name: string): Sql[] {
  const forget = sql`DELETE FROM record_indexes WHERE workspace = ${scope.workspace} AND name = ${name}`;
  return [raw(`DROP INDEX IF EXISTS ${name}`), forget];
}
