import { getTableColumns } from "drizzle-orm";
import { join, raw, type Sql, select, sql } from "../db/sql.ts";
import type { Scope } from "../scope.ts";
import { BACKED_UP_TABLES, type BackedUpTable, nameOf } from "./tables.ts";

export function columnsOf({ schema }: BackedUpTable): string[] {
  return Object.values(getTableColumns(schema)).map(({ name }) => name);
}

/** Only for names that the schema has. */
export function identifier(name: string): Sql {
  return raw(`"${name}"`);
}

export function identifiers(names: readonly string[]): Sql {
  return join(names.map(identifier));
}

/** `FROM … WHERE …` for the workspace's rows of the table. */
export function fromOwnRows({ workspace }: Scope, table: BackedUpTable): Sql {
  const condition = table.rowsOf?.(workspace) ?? sql`workspace = ${workspace}`;
  return sql`FROM ${identifier(nameOf(table))} WHERE ${condition}`;
}

/** The deployment-wide ids in those rows of each table that `from` picks. */
export async function globalIdsIn(scope: Scope, from: (table: BackedUpTable, id: Sql) => Sql): Promise<string[]> {
  const searches = BACKED_UP_TABLES.flatMap((table) => {
    if (!table.globalId) return [];
    const id = identifier(table.globalId);
    return select<{ id: string }>(scope, sql`SELECT DISTINCT ${id} AS id ${from(table, id)} AND ${id} IS NOT NULL`);
  });
  return [...new Set((await Promise.all(searches)).flat().map(({ id }) => id))];
}

export async function countRows(scope: Scope, table: BackedUpTable): Promise<number> {
  const [row] = await select<{ total: number }>(scope, sql`SELECT count(*) AS total ${fromOwnRows(scope, table)}`);
  return row?.total ?? 0;
}
