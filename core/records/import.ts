import { type Collection, settingsOf } from "../collections/collection.ts";
import { getCollection } from "../collections/load.ts";
import { readOnly } from "../db/definitions.ts";
import { guard, untilUncontested } from "../db/guard.ts";
import { type Sql, select, sql } from "../db/sql.ts";
import { type ErrorDetail, invalid, QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import { isSameJson } from "../json.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { expiryIn, newContent, requireActive } from "./change.ts";
import { prepareCommit } from "./commit.ts";
import { type PackedRow, packRow, RECORD_COLUMNS } from "./rows.ts";
import { brokenLinksIn, clearStaged, newImportId, repeatsIn, stageRows } from "./staging.ts";

/** A record to import, or what its reader found wrong with it. `row` is its line in the file. */
export type ImportRow = { row: number; data: unknown } | { row: number; problems: readonly Omit<ErrorDetail, "row">[] };

type Chunks = AsyncIterable<readonly ImportRow[]> | Iterable<readonly ImportRow[]>;

interface Staged {
  importId: string;
  count: number;
  largestBytes: number;
}

/**
 * Adds any number of records, all or none, holding one chunk of them at a time. They wait in a table that no query
 * reads, and one transaction moves them, so even a kill leaves none behind. It fires no triggers.
 * It returns their number, or throws with `details: [{row, field, message}]`, fields being named without `data.`.
 */
export async function importRecords(
  scope: Scope,
  ref: string,
  chunks: Chunks,
  { dryRun = false }: { dryRun?: boolean } = {},
): Promise<number> {
  return load(scope, await getCollection(scope, ref), chunks, dryRun);
}

/** The dry run of an import, for a collection that may not have been saved yet. */
export function checkRecords(scope: Scope, collection: Collection, chunks: Chunks): Promise<number> {
  return load(scope, collection, chunks, true);
}

async function load(scope: Scope, collection: Collection, chunks: Chunks, dryRun: boolean): Promise<number> {
  requireActive(collection);
  const staged: Staged = { importId: newImportId(), count: 0, largestBytes: 0 };
  const problems: ErrorDetail[] = [];
  try {
    for await (const chunk of chunks) {
      const rows = await packChunk(scope, collection, chunk, problems);
      await stageRows(scope, staged.importId, rows);
      staged.count += rows.length;
      staged.largestBytes = rows.reduce((largest, { bytes }) => Math.max(largest, bytes), staged.largestBytes);
      if (problems.length >= limits.data.problems) break;
    }
    if (dryRun || problems.length > 0) await refuseProblems(scope, collection, staged, problems);
    else if (staged.count > 0) await commit(scope, collection, staged);
    return staged.count;
  } finally {
    // Rows that stay behind harm nobody, and the next import clears them: that must not fail one that succeeded.
    await clearStaged(scope, staged.importId).catch((error: unknown) => console.error("Staged rows remain:", error));
  }
}

async function packChunk(
  scope: Scope,
  collection: Collection,
  chunk: readonly ImportRow[],
  problems: ErrorDetail[],
): Promise<PackedRow[]> {
  const rows: PackedRow[] = [];
  for (const item of chunk) {
    if (problems.length >= limits.data.problems) break;
    const { row } = item;
    try {
      if ("problems" in item) throw invalid(...item.problems);
      rows.push(packRow(await newContent(scope, collection, item.data), { id: newId(), line: row }));
    } catch (error) {
      if (!(error instanceof QuireError) || error.status >= 500) throw error;
      const details = error.details?.length ? error.details : [{ field: "", message: error.message }];
      problems.push(...details.map(({ field, message }) => ({ row, field: field.replace(/^data\./, ""), message })));
    }
  }
  return rows;
}

async function refuseProblems(
  scope: Scope,
  collection: Collection,
  { importId }: Staged,
  known: ErrorDetail[],
): Promise<void> {
  const searches = [...repeatsIn(collection, importId), ...(await brokenLinksIn(scope, collection, importId))];
  const found = await Promise.all(
    searches.map((search) => select<ErrorDetail>(scope, sql`${search} ORDER BY 1 LIMIT ${limits.data.problems}`)),
  );
  const problems = [...known, ...found.flat()].sort((left, right) => (left.row ?? 0) - (right.row ?? 0));
  if (problems.length > 0) throw invalid(...problems.slice(0, limits.data.problems));
}

async function commit(scope: Scope, collection: Collection, staged: Staged): Promise<void> {
  const { importId, count, largestBytes } = staged;
  let hasFailed = false;
  await untilUncontested(async () => {
    // Most imports are sound, so the search for what is wrong waits until the database has refused one.
    if (hasFailed) await refuseProblems(scope, collection, staged, []);
    hasFailed = true;
    const send = await readOnly({ ...scope }, async (scope) => {
      const current = await getCollection(scope, collection.id);
      if (!isSameJson(settingsOf(current), settingsOf(collection))) {
        throw new QuireError(
          "CONFLICT",
          "The collection was changed during the import, so nothing was imported. Try again.",
        );
      }
      const links = await brokenLinksIn(scope, collection, importId);
      const expiresAt = expiryIn(collection.defaultTtlSeconds);
      const queries = [
        guard(sql`(SELECT count(*) FROM staged_records WHERE import_id = ${importId}) = ${count}`),
        ...links.map((broken) => guard(sql`NOT EXISTS (${broken})`)),
        moveStaged(scope, collection, importId, expiresAt),
      ];
      return prepareCommit(scope, { collections: [collection], queries, largestBytes, expiries: [expiresAt] });
    });
    await send();
  });
}

function moveStaged(scope: Scope, { key }: Collection, importId: string, expiresAt: string | null): Sql {
  const [now, author] = [new Date().toISOString(), scope.viewer?.id ?? null];
  return sql`INSERT INTO records (${RECORD_COLUMNS})
    SELECT ${scope.workspace}, ${key}, (SELECT changes FROM collections WHERE key = ${key}), id, data, secrets, folded,
      '{}', 1, 'created', ${now}, ${author}, ${now}, ${author}, NULL, ${expiresAt}
    FROM staged_records WHERE import_id = ${importId}`;
}
