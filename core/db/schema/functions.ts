import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";

export const functions = sqliteTable(
  "functions",
  {
    id: text("id").primaryKey(),
    workspace: text("workspace").notNull(),
    name: text("name").notNull(),
    description: text("description"),
    code: text("code").notNull(),
    /** A sealed JSON object, or null when it is empty. */
    environment: text("environment"),
    timeoutMs: integer("timeout_ms").notNull(),
    /** Rises when the code changes. */
    version: integer("version").notNull(),
    /** Rises when anything changes. */
    revision: integer("revision").notNull(),
    createdAt: text("created_at").notNull(),
    updatedAt: text("updated_at").notNull(),
    createdBy: text("created_by"),
    updatedBy: text("updated_by"),
  },
  (table) => [uniqueIndex("functions_by_name").on(table.workspace, table.name)],
);

/** Code that has been replaced, kept while a run of it can still be run again. */
export const functionVersions = sqliteTable(
  "function_versions",
  {
    workspace: text("workspace").notNull(),
    functionId: text("function_id").notNull(),
    version: integer("version").notNull(),
    code: text("code").notNull(),
    replacedAt: integer("replaced_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspace, table.functionId, table.version] })],
);

export const functionTriggers = sqliteTable(
  "function_triggers",
  {
    id: text("id").primaryKey(),
    workspace: text("workspace").notNull(),
    name: text("name").notNull(),
    description: text("description"),
    functionId: text("function_id").notNull(),
    executionType: text("execution_type").notNull(),
    /** JSON, with its secrets sealed. See core/triggers/metadata.ts. */
    metadata: text("metadata").notNull(),
    enabled: integer("enabled", { mode: "boolean" }).notNull(),
    /** `<collection slug>:<event>`, for a trigger that listens to records. */
    topic: text("topic"),
    /** `<execution type>:<path>`, for a trigger that listens to HTTP. */
    address: text("address"),
    nextRunAt: integer("next_run_at"),
    lastRunAt: integer("last_run_at"),
    createdAt: text("created_at").notNull(),
    updatedAt: text("updated_at").notNull(),
  },
  (table) => [
    uniqueIndex("triggers_by_name").on(table.workspace, table.name),
    uniqueIndex("triggers_by_address").on(table.workspace, table.address),
    index("triggers_by_topic").on(table.workspace, table.topic),
    index("triggers_by_time").on(table.workspace, table.nextRunAt),
  ],
);

/** A pending row is also the outbox entry that makes its run happen. Times are in milliseconds. */
export const functionRuns = sqliteTable(
  "function_runs",
  {
    workspace: text("workspace").notNull(),
    id: text("id").notNull(),
    functionId: text("function_id").notNull(),
    functionVersion: integer("function_version"),
    triggerId: text("trigger_id"),
    triggerType: text("trigger_type"),
    source: text("source", { enum: ["manual", "trigger", "scheduled", "rerun"] }).notNull(),
    status: text("status", { enum: ["pending", "running", "completed", "failure", "timeout"] }).notNull(),
    /** JSON. See core/functions/payloads.ts. */
    input: text("input").notNull(),
    output: text("output"),
    error: text("error"),
    errorCode: text("error_code"),
    depth: integer("depth").notNull(),
    attempt: integer("attempt").notNull().default(1),
    origin: text("origin").notNull(),
    rerunOf: text("rerun_of"),
    rerunReason: text("rerun_reason"),
    /** What tells a signed request from its replay. */
    deliveryKey: text("delivery_key"),
    /** When a pending run may start, or a running one must have ended. Null once it is over. */
    dueAt: integer("due_at"),
    createdAt: integer("created_at").notNull(),
    startedAt: integer("started_at"),
    endedAt: integer("ended_at"),
  },
  (table) => [
    primaryKey({ columns: [table.workspace, table.id] }),
    index("runs_by_function").on(table.workspace, table.functionId, table.id),
    index("runs_open").on(table.workspace, table.status, table.dueAt).where(sql`due_at IS NOT NULL`),
    index("runs_by_original").on(table.workspace, table.rerunOf).where(sql`rerun_of IS NOT NULL`),
    uniqueIndex("runs_by_delivery").on(table.triggerId, table.deliveryKey).where(sql`delivery_key IS NOT NULL`),
  ],
);
