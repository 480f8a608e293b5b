import type { Collection } from "../collections/collection.ts";
import { listCollections } from "../collections/load.ts";
import { listOf, type Sql, select, sql } from "../db/sql.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { tooLarge } from "../streams.ts";
import { type Entry, type Operation, RECORD_TAIL, recordHead } from "./record.ts";

interface EntryRow {
  collection: number;
  operation: Operation;
  secrets: string | null;
  tail: string;
}

function toEntry(collection: Collection, { tail, secrets, operation }: EntryRow): Entry {
  return {
    collection,
    record: JSON.parse(recordHead(collection) + tail),
    secrets: JSON.parse(secrets ?? "{}"),
    operation,
  };
}

/** The first records that meet a condition, in any state. Those of a deleted collection are left out. */
export async function selectEntries(scope: Scope, condition: Sql, limit: number): Promise<Entry[]> {
  const { resultBytes } = limits.data;
  const [collections, rows] = await Promise.all([
    listCollections(scope),
    select<EntryRow>(
      scope,
      sql`SELECT collection, operation, secrets, iif(sum(octet_length(tail)) OVER () <= ${resultBytes}, tail, '') AS tail
          FROM (SELECT collection, operation, secrets, ${RECORD_TAIL} AS tail FROM records WHERE ${condition} LIMIT ${limit})`,
    ),
  ]);
  if (rows[0]?.tail === "") throw tooLarge("The set of records that this call touches", resultBytes);
  return rows.flatMap((row) => {
    const collection = collections.find(({ key }) => key === row.collection);
    return collection ? [toEntry(collection, row)] : [];
  });
}

export function withIds(scope: Scope, ids: readonly string[]): Sql {
  const test = ids.length === 1 ? sql`= ${ids[0] ?? null}` : sql`IN ${listOf(ids)}`;
  return sql`workspace = ${scope.workspace} AND id ${test}`;
}

export async function loadEntries(scope: Scope, ids: readonly string[]): Promise<Map<string, Entry>> {
  const distinct = [...new Set(ids)];
  const entries = distinct.length === 0 ? [] : await selectEntries(scope, withIds(scope, distinct), distinct.length);
  const byId = new Map(entries.map((entry) => [entry.record.id, entry]));
  scope.unsaved?.layOver(byId, distinct);
  return byId;
}
