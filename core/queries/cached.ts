import type { Collection } from "../collections/collection.ts";
import { literal, render, type Sql, select, sql } from "../db/sql.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { NOW } from "./fields.ts";

interface Remembered {
  stamp: string;
  rows: unknown[];
}

const remembered = new Map<string, Remembered>();
let rememberedBytes = 0;

/** Differs whenever the collection's visible records may: after a write, and once the next of them expires. */
function stampOf(key: Sql): Sql {
  return sql`(SELECT changes || '/' || ifnull((
      SELECT min(expires_at) FROM records INDEXED BY records_by_expiry
      WHERE collection = ${key} AND deleted_at IS NULL AND expires_at > ${NOW}), '')
    FROM collections WHERE key = ${key})`;
}

/**
 * The rows of a costly query of one collection, in no order. `query` is what follows the word SELECT.
 * The database is always asked, and skips the work
 * if the collection is as it was, so an answer takes one round trip and is never stale. Never change the rows.
 */
export async function selectCached<Row>(
  scope: Scope,
  collection: Collection,
  query: Sql,
  limit: number,
): Promise<Row[]> {
  const { text, params } = render(query);
  const name = text + JSON.stringify(params);
  const known = remembered.get(name);
  const stamp = stampOf(literal(collection.key));
  const answer = await select<Row & { stamp: string; found: 1 | null }>(
    scope,
    sql`SELECT ${stamp} AS stamp, fresh.* FROM (SELECT 1) LEFT JOIN (
          SELECT 1 AS found, ${query} LIMIT iif(${stamp} = ${known?.stamp ?? ""}, 0, ${literal(limit)})) AS fresh`,
  );
  const current = answer[0]?.stamp ?? "";
  if (known?.stamp === current) return known.rows as Row[];

  const rows = answer.filter(({ found }) => found);
  remember(name, { stamp: current, rows });
  return rows;
}

function remember(name: string, result: Remembered): void {
  const bytes = name.length + JSON.stringify(result).length;
  if (rememberedBytes + bytes > limits.data.cachedResultBytes) {
    remembered.clear();
    rememberedBytes = 0;
  }
  remembered.set(name, result);
  rememberedBytes += bytes;
}
