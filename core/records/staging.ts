import type { Collection } from "../collections/collection.ts";
import { type Sql, sql, statement } from "../db/sql.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import { fieldOf, jsonPathOf, undeletedIn } from "../queries/fields.ts";
import type { Scope } from "../scope.ts";
import { linksOf } from "./links.ts";
import { inLists, type PackedRow } from "./rows.ts";

const ROWS_CLEARED_AT_ONCE = 50_000;

export function newImportId(): string {
  return `${Date.now()}-${newId().slice(-12)}`;
}

export async function stageRows(scope: Scope, importId: string, rows: readonly PackedRow[]): Promise<void> {
  for (const list of inLists(rows)) {
    const insert = sql`INSERT INTO staged_records (import_id, line, id, data, secrets, folded)
      SELECT ${importId}, value ->> 'line', value ->> 'id', value ->> 'data', value ->> 'secrets', value ->> 'folded'
      FROM json_each(${list})`;
    await statement(scope, insert).run();
  }
}

/** Clears this import's rows, and those of any that was killed long ago. */
export async function clearStaged(scope: Scope, importId: string): Promise<void> {
  const abandoned = String(Date.now() - limits.data.abandonedImportMs);
  const clear = sql`DELETE FROM staged_records WHERE rowid IN (
    SELECT rowid FROM staged_records WHERE import_id = ${importId}
    UNION ALL SELECT rowid FROM staged_records WHERE import_id < ${abandoned} LIMIT ${ROWS_CLEARED_AT_ONCE})`;
  let cleared: number;
  do cleared = (await statement(scope, clear).run()).meta.changes;
  while (cleared >= ROWS_CLEARED_AT_ONCE);
}

/** Queries for `{row, field, message}` of rows whose unique value is in an earlier row or in a stored record. */
export function repeatsIn(collection: Collection, importId: string): Sql[] {
  return collection.properties.flatMap((property) => {
    if (!property.isUnique) return [];
    const { value } = fieldOf(property);
    const held = sql`SELECT line, ${value} AS held FROM staged_records WHERE import_id = ${importId} AND held IS NOT NULL`;
    const problem = sql`line AS row, ${property.name} AS field, 'must be unique, and ' || json_quote(held)`;
    return [
      sql`SELECT ${problem} || ' is in row ' || first || ' too' AS message
          FROM (SELECT line, held, min(line) OVER (PARTITION BY held) AS first FROM (${held})) WHERE line > first`,
      sql`SELECT ${problem} || ' is already in use' AS message FROM (${held})
          WHERE EXISTS (SELECT 1 FROM records WHERE ${undeletedIn(collection)} AND ${value} = held)`,
    ];
  });
}

/** The same for rows that name a record or a file that does not exist. */
export async function brokenLinksIn(scope: Scope, collection: Collection, importId: string): Promise<Sql[]> {
  return (await linksOf(scope, collection)).map(
    ({ property, isBroken, lack }) =>
      sql`SELECT line AS row, ${property.name} AS field, ${lack} || ' ' || json_quote(link.value) AS message
          FROM staged_records, json_each(data, ${jsonPathOf([property.name])}) AS link
          WHERE import_id = ${importId} AND link.type = 'text' AND ${isBroken(sql`link.value`)}`,
  );
}
