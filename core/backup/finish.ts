import { listCollections } from "../collections/index.ts";
import { ownIndexStatements } from "../collections/indexes.ts";
import { isDuplicate } from "../db/conflicts.ts";
import { touchDefinitions } from "../db/definitions.ts";
import { credentials } from "../db/schema/people.ts";
import { sql, statement } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import { listPages } from "../pages/pages.ts";
import { reindexPage } from "../pages/publish.ts";
import type { Scope } from "../scope.ts";
import type { Counts, RestoreReport } from "./format.ts";
import { requireOpenRestore } from "./restore.ts";
import { countRows } from "./table-sql.ts";
import { tableNamed } from "./tables.ts";

/** Checks that every row has arrived, makes the indexes and starts the workspace's clock. */
export async function finishRestore(scope: Scope, archiveId: string, counts: Counts): Promise<RestoreReport> {
  await requireOpenRestore(scope, archiveId);
  const warnings = [...(await checkCounts(scope, counts)), ...(await makeIndexes(scope))];
  // Before the restore counts as finished, so that a failure here is mended by running it again.
  await scope.compute.wakeAt(scope, Date.now());
  await scope.env.DB.batch([
    // A total that was asked for during the restore is remembered against this counter.
    statement(scope, sql`UPDATE collections SET changes = changes + 1 WHERE workspace = ${scope.workspace}`),
    statement(scope, sql`UPDATE restores SET is_finished = 1 WHERE workspace = ${scope.workspace}`),
    touchDefinitions(scope),
  ]);
  return { warnings };
}

async function checkCounts(scope: Scope, counts: Counts): Promise<string[]> {
  const checks = Object.entries(counts).map(async ([name, expected]) => {
    const table = tableNamed(name);
    const missing = expected - (await countRows(scope, table));
    if (missing <= 0) return [];
    if (table.schema !== credentials) {
      const cause = `${missing} of the archive's ${expected} rows of ${name} are missing`;
      throw new QuireError(
        "CONFLICT",
        `${cause}. If running the restore again does not add them, use a new workspace.`,
      );
    }
    return [`Tokens that already open another workspace here were left out (${missing}). Issue new ones.`];
  });
  return (await Promise.all(checks)).flat();
}

async function makeIndexes(scope: Scope): Promise<string[]> {
  const warnings: string[] = [];
  for (const collection of await listCollections(scope)) {
    try {
      await scope.env.DB.batch([...(await ownIndexStatements(scope, collection)), touchDefinitions(scope)]);
    } catch (error) {
      if (!isDuplicate(error)) throw error;
      const cause = `Records of "${collection.recordSlug}" changed during the export, and two now share a unique value`;
      warnings.push(`${cause}. Mend them, then save the collection again to give it its indexes.`);
    }
  }
  for (const page of await listPages(scope)) await reindexPage(scope, page);
  return warnings;
}
