import { select, sql } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { removal } from "./removal.ts";
import { expire } from "./write.ts";

// Reads hide a record from the moment that it expires. The sweep makes that a soft delete, and tells the triggers.

function soonestToExpire(scope: Scope, count: number): Promise<{ id: string; expiresAt: string }[]> {
  return select(
    scope,
    sql`SELECT id, expires_at AS expiresAt FROM records WHERE rowid IN (
          SELECT soonest.rowid FROM collections CROSS JOIN records AS soonest
          WHERE collections.workspace = ${scope.workspace} AND collections.deleted_at IS NULL AND soonest.rowid IN (
            SELECT rowid FROM records INDEXED BY records_by_expiry
            WHERE collection = collections.key AND records.deleted_at IS NULL AND expires_at IS NOT NULL
            ORDER BY expires_at LIMIT ${count}))
        ORDER BY expires_at LIMIT ${count}`,
  );
}

/** Sweeps some of the workspace's expired records. Returns when to call it again, in milliseconds, if ever. */
export async function expireRecords(scope: Scope): Promise<number | null> {
  const soonest = await soonestToExpire(scope, limits.data.sweepRecords);
  const due = soonest.filter(({ expiresAt }) => Date.parse(expiresAt) <= Date.now()).map(({ id }) => id);
  if (due.length > 0) await sweep(scope, due);
  const [next] = due.length > 0 ? await soonestToExpire(scope, 1) : soonest;
  return next ? Date.parse(next.expiresAt) : null;
}

/** What is too much at once is halved. A record whose delete rules reach too far goes without them. */
async function sweep(scope: Scope, ids: readonly string[]): Promise<void> {
  try {
    await expire(scope, ids);
  } catch (error) {
    const isTooMuch = error instanceof QuireError && (error.code === "LIMIT_EXCEEDED" || error.code === "TOO_LARGE");
    if (!isTooMuch) throw error;
    if (ids.length === 1) {
      return expire(scope, ids, async (scope, entries, how) => ({
        changes: entries.map((entry) => removal(scope, entry, how)),
      }));
    }
    await sweep(scope, ids.slice(0, ids.length >> 1));
    await sweep(scope, ids.slice(ids.length >> 1));
  }
}
