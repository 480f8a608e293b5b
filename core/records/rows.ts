import { guard } from "../db/guard.ts";
import { type Sql, sql } from "../db/sql.ts";
import { limits } from "../limits/index.ts";
import { foldedFields } from "../queries/fold.ts";
import type { Scope } from "../scope.ts";
import { tooLarge } from "../streams.ts";
import { bytesOf } from "../text.ts";
import type { Change } from "./change.ts";
import { withIds } from "./entries.ts";
import type { Entry } from "./record.ts";
import type { Content } from "./secrets.ts";

/** A row on its way to the database, as JSON. */
export interface PackedRow {
  json: string;
  bytes: number;
}

/** Joins a record's content with the row's other columns, and refuses one that is too large. */
export function packRow({ data, secrets }: Content, columns: object, metadata: object = {}): PackedRow {
  const { recordBytes, storedRowBytes } = limits.data;
  const dataJson = JSON.stringify(data);
  const sealed = Object.keys(secrets).length > 0 ? secrets : null;
  const rest = JSON.stringify({ ...columns, metadata, secrets: sealed, folded: foldedFields(data, dataJson) });
  const json = `{"data":${dataJson},${rest.slice(1)}`;
  const bytes = bytesOf(json);
  if (bytes > recordBytes && bytesOf(dataJson + JSON.stringify(metadata)) > recordBytes)
    throw tooLarge("The record", recordBytes);
  if (bytes > storedRowBytes) throw tooLarge("The record with its secrets and its text for searching", storedRowBytes);
  return { json, bytes };
}

export function packEntry({ collection, record, secrets, operation }: Entry): PackedRow {
  const { id, data, metadata, version, createdAt, createdBy, updatedAt, updatedBy, deletedAt, expiresAt } = record;
  const columns = { id, version, createdAt, createdBy, updatedAt, updatedBy, deletedAt, expiresAt, operation };
  return packRow({ data, secrets }, { ...columns, collection: collection.key }, metadata);
}

/** Rows as JSON lists, each small enough to be one parameter. */
export function inLists(rows: readonly PackedRow[]): string[] {
  const lists: string[][] = [];
  let room = 0;
  for (const { json, bytes } of rows) {
    if (bytes >= room) {
      lists.push([]);
      room = limits.data.storedRowBytes;
    }
    lists.at(-1)?.push(json);
    room -= bytes + 1;
  }
  return lists.map((list) => `[${list.join()}]`);
}

export const RECORD_COLUMNS = sql`workspace, collection, change, id, data, secrets, folded, metadata, version, operation,
  created_at, created_by, updated_at, updated_by, deleted_at, expires_at`;

/** Stores each row, in the place of the record with its id if there is one. */
export function saveRows(scope: Scope, rows: readonly PackedRow[]): Sql[] {
  return inLists(rows).map(
    (list) => sql`INSERT INTO records (${RECORD_COLUMNS})
      SELECT ${scope.workspace}, collections.key, changes, value ->> 'id', value ->> 'data', value ->> 'secrets',
        value ->> 'folded', value ->> 'metadata', value ->> 'version', value ->> 'operation', value ->> 'createdAt',
        value ->> 'createdBy', value ->> 'updatedAt', value ->> 'updatedBy', value ->> 'deletedAt', value ->> 'expiresAt'
      FROM json_each(${list}) CROSS JOIN collections WHERE collections.key = value ->> 'collection'
      ON CONFLICT (workspace, id) DO UPDATE SET
        (change, data, secrets, folded, metadata, version, operation, updated_at, updated_by, deleted_at, expires_at) =
        (excluded.change, excluded.data, excluded.secrets, excluded.folded, excluded.metadata, excluded.version,
         excluded.operation, excluded.updated_at, excluded.updated_by, excluded.deleted_at, excluded.expires_at)`,
  );
}

/** Holds while each record that is to be changed is at the version that was read. */
export function guardVersions(scope: Scope, changes: readonly Change[]): Sql[] {
  const seen = changes.flatMap(({ before }) => (before ? [[before.record.id, before.record.version]] : []));
  if (seen.length === 0) return [];
  return [
    guard(sql`${seen.length} = (SELECT count(*) FROM json_each(${JSON.stringify(seen)}) AS seen CROSS JOIN records
      WHERE workspace = ${scope.workspace} AND records.id = seen.value ->> 0 AND version = seen.value ->> 1)`),
  ];
}

/** Moves replaced versions to the history, and erases what is hard-deleted. */
export function retireVersions(scope: Scope, changes: readonly Change[]): Sql[] {
  const idsOf = (test: (change: Change) => unknown): string[] =>
    changes.filter(test).map(({ after }) => after.record.id);
  const kept = idsOf(({ before, erases }) => before?.collection.enableVersioning && !erases);
  const erased = idsOf(({ erases }) => erases);
  const queries: Sql[] = [];
  if (kept.length > 0) {
    const columns = sql`workspace, id, version, operation, data, format, updated_at, updated_by`;
    queries.push(sql`INSERT OR REPLACE INTO record_history (${columns})
                     SELECT ${columns} FROM records WHERE ${withIds(scope, kept)}`);
  }
  if (erased.length > 0) {
    queries.push(sql`DELETE FROM record_history WHERE ${withIds(scope, erased)}`);
    queries.push(sql`DELETE FROM records WHERE ${withIds(scope, erased)}`);
  }
  return queries;
}
