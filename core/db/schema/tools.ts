import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { RunReport, RunStatus } from "../../tools/schemas.ts";

/** The history. A row is written before its handler starts, and again when the run ends. */
export const toolRuns = sqliteTable(
  "tool_runs",
  {
    workspace: text("workspace").notNull(),
    id: text("id").notNull(),
    tree: text("tree").notNull(),
    route: text("route").notNull(),
    name: text("name").notNull(),
    userId: text("user_id").notNull(),
    userEmail: text("user_email"),
    userName: text("user_name"),
    status: text("status").$type<RunStatus>().notNull(),
    startedAt: text("started_at").notNull(),
    endedAt: text("ended_at"),
    report: text("report", { mode: "json" }).$type<{ version: 1 } & RunReport>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.workspace, table.id] }),
    index("tool_runs_by_time").on(table.workspace, table.startedAt, table.id),
    index("tool_runs_by_user").on(table.workspace, table.userId, table.startedAt, table.id),
  ],
);

export const queuedActions = sqliteTable(
  "queued_actions",
  {
    workspace: text("workspace").notNull(),
    id: text("id").notNull(),
    route: text("route").notNull(),
    /** An email address in lower case. Without one, anyone who may open the action may start it. */
    assignee: text("assignee"),
    /** As core/tools/typed-json.ts writes them. */
    params: text("params").notNull(),
    createdAt: text("created_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspace, table.id] })],
);

/** When each user last passed `io.confirmIdentity`. */
export const identityConfirmations = sqliteTable(
  "identity_confirmations",
  {
    workspace: text("workspace").notNull(),
    userId: text("user_id").notNull(),
    confirmedAtMs: integer("confirmed_at_ms").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspace, table.userId] })],
);

/** The idempotency keys of notices that have been sent. */
export const noticeKeys = sqliteTable(
  "notice_keys",
  { workspace: text("workspace").notNull(), key: text("key").notNull() },
  (table) => [primaryKey({ columns: [table.workspace, table.key] })],
);
