import { getTableName } from "drizzle-orm";
import type { SQLiteTable } from "drizzle-orm/sqlite-core";
import { appliedFiles } from "../db/schema/applied-files.ts";
import { collections, recordHistory, records, savedQueries } from "../db/schema/data.ts";
import { files } from "../db/schema/files.ts";
import { functionRuns, functions, functionTriggers, functionVersions } from "../db/schema/functions.ts";
import { emailTemplates } from "../db/schema/outbox.ts";
import { pages, pageVersions, siteSettings } from "../db/schema/pages.ts";
import { credentials, signUpPolicies, users } from "../db/schema/people.ts";
import { noticeKeys, queuedActions, toolRuns } from "../db/schema/tools.ts";
import { type Sql, sql } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import { IN_R2 } from "../functions/payloads.ts";
import { failed } from "../functions/runs.ts";
import { publicMetadata } from "../triggers/metadata.ts";
import { nextTime, scheduleOf } from "../triggers/schedule.ts";
import { attachmentName, restoredFileKey } from "./attachments.ts";
import type { Row } from "./format.ts";
import type { Relocation } from "./relocation.ts";
import { everyMember, member, runInputSecrets, type SecretsIn, wholeText } from "./secrets.ts";

export interface BackedUpTable {
  schema: SQLiteTable;
  /** Columns that tell a workspace's rows apart. They are read in this order. */
  key: readonly string[];
  /** Which rows are the workspace's, unless its column `workspace` says it all. */
  rowsOf?(workspace: string): Sql;
  /** A column of ids that no two workspaces of a deployment may share. */
  globalId?: string;
  secrets?: Record<string, SecretsIn>;
  attachments?(row: Row): string[];
  /** The columns that differ in the row's new home. */
  arrive?(row: Row, relocation: Relocation): Row;
}

const LEFT_OPEN = failed("INTERRUPTED", "The run had not ended when its workspace was backed up.");

/** A run that was waiting or under way is not started by a restore. It can be run again by hand. */
function closeRun({ due_at: dueAt, started_at: startedAt, created_at: createdAt }: Row): Row {
  if (dueAt === null) return {};
  const { status, error, errorCode, output } = LEFT_OPEN;
  return {
    status,
    error,
    error_code: errorCode,
    output: JSON.stringify(output),
    due_at: null,
    ended_at: startedAt ?? createdAt ?? null,
  };
}

/** The times that a schedule has missed since the backup are not made up for. */
function skipMissedTimes({ next_run_at: due, metadata }: Row): Row {
  if (typeof due !== "number" || due > Date.now()) return {};
  return { next_run_at: nextTime(scheduleOf(publicMetadata(String(metadata))), due, Date.now()) };
}

/** In the order of a restore. Triggers come last, so that nothing can run on part of the data. */
export const BACKED_UP_TABLES: readonly BackedUpTable[] = [
  { schema: collections, key: ["id"], arrive: (row, to) => ({ key: to.collectionKey(row.key) }) },
  {
    schema: files,
    key: ["id"],
    attachments: ({ id }) => [attachmentName("file", id)],
    arrive: ({ id }, { workspace }) => ({ object_key: restoredFileKey(workspace, id) }),
  },
  {
    schema: records,
    key: ["id"],
    secrets: { secrets: everyMember },
    arrive: (row, to) => ({ collection: to.collectionKey(row.collection) }),
  },
  { schema: recordHistory, key: ["id", "version"] },
  { schema: savedQueries, key: ["id"] },
  { schema: users, key: ["id"] },
  {
    schema: credentials,
    key: ["hash"],
    rowsOf: (workspace) => sql`workspace = ${workspace} AND kind = 'token'`,
  },
  { schema: signUpPolicies, key: ["open"] },
  { schema: emailTemplates, key: ["name"] },
  { schema: siteSettings, key: ["name"] },
  { schema: pages, key: ["id"], globalId: "id" },
  {
    schema: pageVersions,
    key: ["page_id", "number"],
    rowsOf: (workspace) => sql`page_id IN (SELECT id FROM pages WHERE workspace = ${workspace})`,
    arrive: ({ id, page_id: page }, to): Row => (to.isTaken(page) ? { id: to.newId(String(id)) } : {}),
  },
  { schema: toolRuns, key: ["id"] },
  { schema: queuedActions, key: ["id"] },
  { schema: noticeKeys, key: ["key"] },
  { schema: appliedFiles, key: ["key"] },
  { schema: functions, key: ["id"], globalId: "id", secrets: { environment: wholeText } },
  { schema: functionVersions, key: ["function_id", "version"] },
  {
    schema: functionRuns,
    key: ["id"],
    // Replays are told by a unique index on this, which holds even after the trigger has been deleted.
    globalId: "trigger_id",
    secrets: { input: runInputSecrets },
    attachments: (row) =>
      (["input", "output"] as const).filter((part) => row[part] === IN_R2).map((part) => attachmentName(part, row.id)),
    arrive: closeRun,
  },
  {
    schema: functionTriggers,
    key: ["id"],
    globalId: "id",
    secrets: { metadata: member("sealed") },
    arrive: skipMissedTimes,
  },
];

/** Every other table, and why a backup does without it. A test holds both lists against the schema. */
export const TRANSIENT_TABLES: Readonly<Record<string, string>> = {
  workspaces: "The manifest has the workspace's name.",
  restores: "It describes this copy of the workspace.",
  record_indexes: "A restore makes the indexes anew.",
  staged_records: "Rows of an import that has not ended.",
  guards: "Always empty.",
  idempotency_keys: "They last a day, and are signed with the deployment's key.",
  page_submissions: "They only catch a form that is sent twice.",
  one_time_links: "They expire soon, and lead to the old address.",
  identity_confirmations: "They last minutes.",
  rate_counters: "They last minutes.",
  outbox_messages: "Mail that `quire dev` did not send.",
  boards: "A restored copy must not edit the original's messages.",
  discord_registrations: "They belong to the deployment.",
};

export function nameOf({ schema }: BackedUpTable): string {
  return getTableName(schema);
}

export function tableNamed(name: string): BackedUpTable {
  const table = BACKED_UP_TABLES.find((one) => nameOf(one) === name);
  if (!table)
    throw new QuireError("NOT_FOUND", `This Quire backs up no table "${name}". Is the archive from a newer one?`);
  return table;
}
