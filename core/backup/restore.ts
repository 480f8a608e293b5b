import { eq } from "drizzle-orm";
import { database } from "../db/client.ts";
import { touchDefinitions } from "../db/definitions.ts";
import { restores } from "../db/schema/restores.ts";
import { listOf, sql, statement } from "../db/sql.ts";
import { invalid, messageOf, QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { seal } from "../secrets.ts";
import { storeAttachment } from "./attachments.ts";
import type { Manifest, RestoreState, Row } from "./format.ts";
import { insertsFor } from "./insert.ts";
import { newSalt, Relocation } from "./relocation.ts";
import { recodeRow } from "./secrets.ts";
import { columnsOf, countRows, globalIdsIn, identifier } from "./table-sql.ts";
import { BACKED_UP_TABLES, nameOf, tableNamed } from "./tables.ts";

// A restore begins, adds attachments and rows, and finishes. Each step can be repeated, so it can be run again whole.

type Restore = typeof restores.$inferSelect;

function findRestore({ env, workspace }: Scope): Promise<Restore | undefined> {
  return database(env).select().from(restores).where(eq(restores.workspace, workspace)).get();
}

/** Claims an empty workspace for an archive, or takes up an earlier restore of the same one. */
export async function beginRestore(scope: Scope, manifest: Manifest, { dryRun = false } = {}): Promise<RestoreState> {
  for (const name of manifest.tables) tableNamed(name);
  let restore = await findRestore(scope);
  if (!restore) {
    await requireEmpty(scope);
    const plan = { v: 1 as const, salt: newSalt(), takenIds: await takenAmong(scope, manifest.globalIds) };
    restore = { workspace: scope.workspace, archiveId: manifest.id, plan, isFinished: false };
    if (!dryRun) await database(scope.env).insert(restores).values(restore).onConflictDoNothing();
  }
  if (restore.archiveId !== manifest.id) {
    const state = restore.isFinished ? "was filled from another archive" : "has part of another archive in it";
    throw new QuireError("CONFLICT", `The workspace "${scope.workspace}" ${state}. Restore into a new workspace.`);
  }
  return { isFinished: restore.isFinished, renamed: restore.plan.takenIds.length };
}

async function requireEmpty(scope: Scope): Promise<void> {
  const held = BACKED_UP_TABLES.map(async (table) => ({ name: nameOf(table), count: await countRows(scope, table) }));
  const contents = (await Promise.all(held))
    .filter(({ count }) => count > 0)
    .map(({ name, count }) => `${name}: ${count}`);
  if (contents.length === 0) return;
  const cause = `The workspace "${scope.workspace}" is not empty (${contents.join(", ")})`;
  throw new QuireError("CONFLICT", `${cause}. Restore into a new workspace.`);
}

function takenAmong(scope: Scope, ids: readonly string[]): Promise<string[]> {
  return globalIdsIn(scope, (table, id) => sql`FROM ${identifier(nameOf(table))} WHERE ${id} IN ${listOf(ids)}`);
}

export async function requireOpenRestore(scope: Scope, archiveId: string): Promise<Relocation> {
  const restore = await findRestore(scope);
  if (restore?.archiveId !== archiveId || restore.isFinished) {
    throw new QuireError("CONFLICT", `No restore of this archive is under way in "${scope.workspace}".`);
  }
  return new Relocation(scope.workspace, restore.plan);
}

export async function restoreAttachment(
  scope: Scope,
  archiveId: string,
  name: string,
  content: ReadableStream<Uint8Array>,
): Promise<void> {
  await storeAttachment(scope, await requireOpenRestore(scope, archiveId), name, content);
}

/** Writes straight to the table, past every rule and trigger: the rows obeyed them when they were first written. */
export async function restoreRows(scope: Scope, archiveId: string, name: string, rows: readonly Row[]): Promise<void> {
  const table = tableNamed(name);
  const relocation = await requireOpenRestore(scope, archiveId);
  const home: Row = columnsOf(table).includes("workspace") ? { workspace: scope.workspace } : {};
  const arrive = (row: Row): Promise<Row> => {
    const moved = relocation.renameAll({ ...row, ...table.arrive?.(row, relocation), ...home });
    return recodeRow(moved, table.secrets ?? {}, (secret) => seal(scope.env, secret));
  };
  try {
    const inserts = insertsFor(table, await Promise.all(rows.map(arrive)));
    await scope.env.DB.batch([...inserts.map((insert) => statement(scope, insert)), touchDefinitions(scope)]);
  } catch (error) {
    const isBadRow = error instanceof SyntaxError || /constraint failed|datatype mismatch/.test(messageOf(error));
    throw isBadRow ? invalid({ field: "rows", message: `are not rows of ${name} (${messageOf(error)})` }) : error;
  }
}
