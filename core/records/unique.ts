import type { Collection } from "../collections/collection.ts";
import type { Property } from "../collections/property.ts";
import { select, sql } from "../db/sql.ts";
import { type ErrorDetail, invalid, QuireError } from "../errors.ts";
import { own } from "../json.ts";
import { fieldOf, IS_UNEXPIRED, undeletedIn } from "../queries/fields.ts";
import type { Scope } from "../scope.ts";
import { type Change, placeIn } from "./change.ts";

// A unique index is what keeps values apart. This look beforehand is for saying which value, and whose it is.

interface Holder {
  position: number;
  id: string;
  isLive: number;
}

/** Refuses changes that repeat a unique value. Returns the ids of expired records that still hold one of them. */
export async function checkUnique(scope: Scope, collection: Collection, changes: readonly Change[]): Promise<string[]> {
  const unique = collection.properties.filter(({ isUnique }) => isUnique);
  const checked = await Promise.all(unique.map((property) => findClashes(scope, collection, property, changes)));
  const details = checked.flatMap(({ clashes }) => clashes);
  if (details.length > 0) throw new QuireError("CONFLICT", invalid(...details).message, { details });
  return checked.flatMap(({ lapsed }) => lapsed);
}

async function findClashes(
  scope: Scope,
  collection: Collection,
  property: Property,
  changes: readonly Change[],
): Promise<{ clashes: ErrorDetail[]; lapsed: string[] }> {
  const claims = changes.flatMap(({ before, after, index }) => {
    const value = own(after.record.data, property.name) ?? null;
    const isKept = before?.record.deletedAt === null && own(before.record.data, property.name) === value;
    return value === null || isKept || after.record.deletedAt !== null ? [] : [{ value, index }];
  });
  if (claims.length === 0) return { clashes: [], lapsed: [] };

  const holders = await select<Holder>(
    scope,
    sql`SELECT given.key AS position, records.id, ${IS_UNEXPIRED} AS isLive
        FROM json_each(${JSON.stringify(claims.map(({ value }) => value))}) AS given
        CROSS JOIN records ON ${undeletedIn(collection)} AND ${fieldOf(property).value} = +given.value`,
  );
  const liveHolders = new Map(holders.filter(({ isLive }) => isLive).map(({ position, id }) => [position, id]));
  const seen = new Set<unknown>();
  const clashes = claims.flatMap(({ value, index }, position): ErrorDetail[] => {
    const isRepeat = seen.has(value);
    seen.add(value);
    if (!isRepeat && !liveHolders.has(position)) return [];
    const why = isRepeat ? "is given twice" : "is already in use";
    return [
      { ...placeIn(index, `data.${property.name}`), message: `must be unique, and ${JSON.stringify(value)} ${why}` },
    ];
  });
  return { clashes, lapsed: holders.filter(({ isLive }) => !isLive).map(({ id }) => id) };
}
