import * as z from "zod";
import { join, type Sql, select, sql } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { unseal } from "../secrets.ts";
import { ARCHIVE_FORMAT, ARCHIVE_VERSION, type Manifest, type Row, type TablePage } from "./format.ts";
import { recodeRow } from "./secrets.ts";
import { columnsOf, fromOwnRows, globalIdsIn, identifier, identifiers } from "./table-sql.ts";
import { BACKED_UP_TABLES, type BackedUpTable, nameOf, tableNamed } from "./tables.ts";

export async function readManifest(scope: Scope): Promise<Manifest> {
  const [[workspace], globalIds] = await Promise.all([
    select<{ name: string; stamp: string }>(
      scope,
      sql`SELECT name, revision || '/' || (SELECT total(changes) FROM collections WHERE workspace = workspaces.slug) AS stamp
          FROM workspaces WHERE slug = ${scope.workspace}`,
    ),
    globalIdsIn(scope, (table) => fromOwnRows(scope, table)),
  ]);
  return {
    format: ARCHIVE_FORMAT,
    version: ARCHIVE_VERSION,
    id: newId(),
    createdAt: new Date().toISOString(),
    workspace: { slug: scope.workspace, name: workspace?.name ?? scope.workspace },
    tables: BACKED_UP_TABLES.map(nameOf),
    globalIds,
    stamp: workspace?.stamp ?? "",
  };
}

/** The next rows of a table, with their secrets in the clear. */
export async function readTable(scope: Scope, name: string, cursor?: string): Promise<TablePage> {
  const table = tableNamed(name);
  const { pageRows, pageBytes } = limits.backup;
  const columns = columnsOf(table).filter((column) => column !== "workspace");
  const following = sql`${fromOwnRows(scope, table)} AND ${isAfter(table, cursor)} ORDER BY ${identifiers(table.key)}`;

  // Sizes are known without reading the rows, of which a full page might not fit in memory.
  const size = join(
    columns.map((column) => sql`ifnull(octet_length(${identifier(column)}), 0)`),
    " + ",
  );
  const sizes = await select<{ bytes: number }>(scope, sql`SELECT ${size} AS bytes ${following} LIMIT ${pageRows}`);
  let [count, bytes] = [0, 0];
  for (const row of sizes) {
    bytes += row.bytes;
    if (count > 0 && bytes > pageBytes) break;
    count++;
  }

  const stored = await select<Row>(scope, sql`SELECT ${identifiers(columns)} ${following} LIMIT ${count}`);
  const open = (row: Row): Promise<Row> => recodeRow(row, table.secrets ?? {}, (secret) => unseal(scope.env, secret));
  const last = stored.at(-1);
  const mayBeMore = last !== undefined && (count < sizes.length || count === pageRows);
  return {
    rows: await Promise.all(stored.map(open)),
    attachments: stored.flatMap((row) => table.attachments?.(row) ?? []),
    nextCursor: mayBeMore ? JSON.stringify(table.key.map((column) => last[column])) : null,
  };
}

function isAfter({ key }: BackedUpTable, cursor: string | undefined): Sql {
  if (!cursor) return sql`1`;
  try {
    const values = z
      .array(z.union([z.string(), z.number()]))
      .length(key.length)
      .parse(JSON.parse(cursor));
    return sql`(${identifiers(key)}) > (${join(values.map((value) => sql`${value}`))})`;
  } catch {
    throw invalid({ field: "cursor", message: "is not one that this table gave" });
  }
}
