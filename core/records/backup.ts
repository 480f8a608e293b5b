import * as z from "zod";
import { givenIdSchema } from "../collections/collection.ts";
import { instantSchema } from "../collections/field-types/datetime.ts";
import { getCollection, listCollections } from "../collections/load.ts";
import { readOnly } from "../db/definitions.ts";
import { guard } from "../db/guard.ts";
import { type Sql, select, sql, statement } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { planEach, refuseRepeats } from "./bulk.ts";
import { type Change, type Plan, placeIn } from "./change.ts";
import { checkData } from "./check-data.ts";
import { type EntryRow, toEntry, withIds } from "./entries.ts";
import { jsonObjectSchema, own, toJsonObject } from "./json.ts";
import { OPERATIONS, placeOf, RECORD_TAIL } from "./record.ts";
import { inLists, packRow } from "./rows.ts";
import { openSecrets, SECRET_MASK, sealSecrets } from "./secrets.ts";
import { perform } from "./write.ts";

const author = z.string().max(limits.request.nameLength).nullable();

export const pastVersionSchema = z.object({
  id: givenIdSchema,
  version: z.int().min(1),
  operation: z.enum(OPERATIONS),
  data: jsonObjectSchema,
  updatedAt: instantSchema,
  updatedBy: author,
});

export const backupRecordSchema = pastVersionSchema.extend({
  recordSlug: z.string(),
  metadata: jsonObjectSchema,
  /** Sealed values by field. They open only with the QUIRE_SECRET_KEY that sealed them. */
  secrets: z.record(z.string(), z.string()),
  createdAt: instantSchema,
  createdBy: author,
  deletedAt: instantSchema.nullable(),
  expiresAt: instantSchema.nullable(),
});

export type PastVersion = z.output<typeof pastVersionSchema>;
export type BackupRecord = z.output<typeof backupRecordSchema>;

export interface BackupPage<Item> {
  data: Item[];
  /** Go on until it is null: a page before that may be short, or empty. */
  meta: { nextCursor: string | null };
}

export interface Restored {
  restored: number;
  /** Those that were there already, and are left as they are. So a restore that was cut short can be run again. */
  skipped: number;
}

/** As many of the first rows as the route that takes them back can receive in one call. */
function firstRows(query: Sql, content: Sql, order: Sql): Sql {
  return sql`SELECT * FROM (
      SELECT *, sum(octet_length(${content})) OVER (ORDER BY ${order}) AS bytes
      FROM (${query} ORDER BY ${order} LIMIT ${limits.data.bulkRecords}))
    WHERE bytes <= ${limits.data.bulkBodyBytes / 2} ORDER BY ${order}`;
}

/** The records of all collections, in any state. With `revealsSecrets`, secrets stand in `data` in the clear. */
export function readBackupRecords(
  scope: Scope,
  cursor = "",
  revealsSecrets = false,
): Promise<BackupPage<BackupRecord>> {
  return readOnly(scope, async (scope) => {
    const query = sql`SELECT id, collection, operation, secrets, ${RECORD_TAIL} AS tail FROM records
                      WHERE workspace = ${scope.workspace} AND id > ${cursor}`;
    const [collections, rows] = await Promise.all([
      listCollections(scope),
      select<EntryRow & { id: string }>(scope, firstRows(query, sql`tail || ifnull(secrets, '')`, sql`id`)),
    ]);
    const data: BackupRecord[] = [];
    for (const row of rows) {
      const collection = collections.find(({ key }) => key === row.collection);
      if (!collection) continue;
      const { record, secrets, operation } = toEntry(collection, row);
      const { collectionId, structureId, workspaceId, status, ...stored } = record;
      const revealed = revealsSecrets && {
        data: { ...record.data, ...(await openSecrets(scope.env, secrets)) },
        secrets: {},
      };
      data.push({ ...stored, operation, secrets, ...revealed });
    }
    return { data, meta: { nextCursor: rows.at(-1)?.id ?? null } };
  });
}

/** Puts records back as they were, all or none, firing no triggers. References are not checked, so order is free. */
export async function restoreBackupRecords(scope: Scope, items: readonly BackupRecord[]): Promise<Restored> {
  const ids = items.map(({ id }) => id);
  refuseRepeats(ids);
  async function plan(scope: Scope): Promise<Plan> {
    const present = await presentIds(scope, ids);
    const { changes } = await planEach(items, async (item) =>
      present.has(item.id) ? undefined : restoration(scope, item),
    );
    const absent = changes.map(({ after }) => after.record.id);
    return { changes, preconditions: [guard(sql`NOT EXISTS (SELECT 1 FROM records WHERE ${withIds(scope, absent)})`)] };
  }
  const { length: restored } = await perform(scope, { plan, isFromBackup: true });
  return { restored, skipped: items.length - restored };
}

async function presentIds(scope: Scope, ids: readonly string[]): Promise<Set<string>> {
  const rows = await select<{ id: string }>(scope, sql`SELECT id FROM records WHERE ${withIds(scope, ids)}`);
  return new Set(rows.map(({ id }) => id));
}

async function restoration(scope: Scope, { operation, secrets: sealed, ...stored }: BackupRecord): Promise<Change> {
  const collection = await getCollection(scope, stored.recordSlug);
  // Better to learn now that the key differs than at the first reveal.
  await openSecrets(scope.env, sealed);
  const given = toJsonObject(stored.data, "data");
  const lost = collection.properties.find(
    ({ name, isSecret }) => isSecret && own(given, name) === SECRET_MASK && !own(sealed, name),
  );
  if (lost) throw invalid({ field: `secrets.${lost.name}`, message: "is required, since the data has a mask for it" });

  // A soft-deleted record may date from before the collection's present rules.
  const checked = stored.deletedAt === null ? checkData(collection, given, given) : given;
  const { data, secrets } = await sealSecrets(scope.env, collection, checked, sealed);
  const status = stored.deletedAt === null ? "active" : "archived";
  return { after: { collection, operation, secrets, record: { ...stored, ...placeOf(collection), data, status } } };
}

export async function readBackupHistory(scope: Scope, cursor = ""): Promise<BackupPage<PastVersion>> {
  const [id = "", version] = cursor.split(":");
  const query = sql`SELECT id, version, operation, data, updated_at AS updatedAt, updated_by AS updatedBy
    FROM record_history AS past WHERE workspace = ${scope.workspace} AND (id, version) > (${id}, ${Number(version) || 0})
      AND EXISTS (SELECT 1 FROM records JOIN collections ON key = collection
        WHERE records.workspace = past.workspace AND records.id = past.id AND collections.deleted_at IS NULL)`;
  type Row = Omit<PastVersion, "data"> & { data: string; bytes: number };
  const rows = await select<Row>(scope, firstRows(query, sql`data`, sql`id, version`));
  const last = rows.at(-1);
  return {
    data: rows.map(({ bytes, data, ...past }) => ({ ...past, data: JSON.parse(data) })),
    meta: { nextCursor: last ? `${last.id}:${last.version}` : null },
  };
}

/** Puts back past versions of records that are there. */
export async function restoreBackupHistory(scope: Scope, items: readonly PastVersion[]): Promise<Restored> {
  const present = await presentIds(
    scope,
    items.map(({ id }) => id),
  );
  const orphan = items.findIndex(({ id }) => !present.has(id));
  if (orphan !== -1)
    throw invalid({ ...placeIn(orphan, "id"), message: "is not a record here; restore the records first" });

  const rows = items.map(({ data, ...columns }) => packRow({ data, secrets: {} }, columns));
  const inserts = inLists(rows).map(
    (list) => sql`INSERT OR IGNORE INTO record_history (workspace, id, version, operation, data, updated_at, updated_by)
      SELECT workspace, records.id, value ->> 'version', value ->> 'operation', value ->> 'data',
        value ->> 'updatedAt', value ->> 'updatedBy'
      FROM json_each(${list}) CROSS JOIN records
      WHERE workspace = ${scope.workspace} AND records.id = value ->> 'id' AND version > value ->> 'version'`,
  );
  const results =
    inserts.length === 0 ? [] : await scope.env.DB.batch(inserts.map((insert) => statement(scope, insert)));
  const restored = results.reduce((sum, { meta }) => sum + meta.changes, 0);
  return { restored, skipped: items.length - restored };
}
