import * as z from "zod";
import { readOnly } from "../db/definitions.ts";
import { type Sql, select, sql } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import { isSameJson, type JsonObject, own } from "../json.ts";
import { limits } from "../limits/index.ts";
import type { Paged, Paging } from "../paging.ts";
import type { Scope } from "../scope.ts";
import { tooLarge } from "../streams.ts";
import { withIds } from "./entries.ts";
import { jsonObjectSchema } from "./json.ts";
import { getEntry } from "./read.ts";
import { OPERATIONS, type StoredRecord } from "./record.ts";

export const versionSchema = z.object({
  version: z.int(),
  operation: z.enum(OPERATIONS),
  data: jsonObjectSchema,
  /** How it differs from the version before it, if that is kept. A change of a secret does not show. */
  changes: z.array(z.object({ field: z.string(), from: z.json(), to: z.json() })),
  updatedAt: z.string(),
  updatedBy: z.string().nullable(),
});

export type Version = z.output<typeof versionSchema>;
type Row = Omit<Version, "data" | "changes"> & { data: string | null };

function versionsOf(scope: Scope, id: string): Sql {
  const columns = sql`version, operation, data, updated_at AS updatedAt, updated_by AS updatedBy`;
  return sql`SELECT ${columns} FROM records WHERE ${withIds(scope, [id])}
             UNION ALL SELECT ${columns} FROM record_history WHERE ${withIds(scope, [id])}`;
}

/** A record's versions, newest first, the current one included. A soft-deleted record has them too. */
export function recordHistory(scope: Scope, id: string, { page, pageSize }: Paging): Promise<Paged<Version>> {
  const { resultBytes } = limits.data;
  return readOnly(scope, async (scope) => {
    const [, [counted], rows] = await Promise.all([
      getEntry(scope, id, { includeDeleted: true }),
      select<{ total: number }>(
        scope,
        sql`SELECT count(*) + 1 AS total FROM record_history WHERE ${withIds(scope, [id])}`,
      ),
      select<Row>(
        scope,
        sql`SELECT version, operation, iif(sum(octet_length(data)) OVER () <= ${resultBytes}, data, NULL) AS data,
              updatedAt, updatedBy
            FROM (${versionsOf(scope, id)} ORDER BY version DESC LIMIT ${pageSize + 1} OFFSET ${(page - 1) * pageSize})
            ORDER BY version DESC`,
      ),
    ]);
    if (rows[0]?.data === null) throw tooLarge("Ask for fewer versions at a time: the page", resultBytes);

    const versions = rows.map((row) => ({ ...row, data: JSON.parse(row.data ?? "{}") as JsonObject }));
    const data = versions.slice(0, pageSize).map((version, index) => {
      const earlier = version.operation === "created" ? {} : versions[index + 1]?.data;
      return { ...version, changes: earlier ? differences(earlier, version.data) : [] };
    });
    return { data, meta: { total: counted?.total ?? 0, page, pageSize } };
  });
}

function differences(before: JsonObject, after: JsonObject): Version["changes"] {
  return Object.keys({ ...before, ...after })
    .map((field) => ({ field, from: own(before, field) ?? null, to: own(after, field) ?? null }))
    .filter(({ from, to }) => !isSameJson(from, to));
}

export async function readVersion(scope: Scope, { id }: StoredRecord, version: number): Promise<JsonObject> {
  const [row] = await select<{ data: string }>(
    scope,
    sql`SELECT data FROM (${versionsOf(scope, id)}) WHERE version = ${version}`,
  );
  if (!row) throw new QuireError("NOT_FOUND", `The record "${id}" has no version ${version} in its history.`);
  return JSON.parse(row.data);
}
