import { sql } from "drizzle-orm";
import { check, index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";

export const collections = sqliteTable(
  "collections",
  {
    /** Stands for the collection in other tables. A number is safe as a literal, which partial indexes need. */
    key: integer("key").primaryKey(),
    workspace: text("workspace").notNull(),
    id: text("id").notNull(),
    slug: text("slug").notNull(),
    format: integer("format").notNull().default(1),
    definition: text("definition").notNull(),
    /** Rises with each write to its records. Totals and aggregates are cached against it. */
    changes: integer("changes").notNull().default(0),
    /** No record of it has ever been larger, so most pages are known to fit in memory before they are read. */
    largestRecord: integer("largest_record").notNull().default(0),
    createdAt: text("created_at").notNull(),
    updatedAt: text("updated_at").notNull(),
    deletedAt: text("deleted_at"),
  },
  (table) => [uniqueIndex("collections_by_id").on(table.workspace, table.id)],
);

/** What each version of a record has, whether it is the current one, a past one or one being imported. */
const content = () => ({
  id: text("id").notNull(),
  format: integer("format").notNull().default(1),
  /** Holds a mask in the place of each secret, so it can be sent as it is. */
  data: text("data").notNull(),
});

const authorship = () => ({
  version: integer("version").notNull(),
  /** What made this version. */
  operation: text("operation").notNull(),
  updatedAt: text("updated_at").notNull(),
  updatedBy: text("updated_by"),
});

const sidecars = () => ({
  /** Sealed values by field. */
  secrets: text("secrets"),
  /** The fields that hold text beyond ASCII, with its case folded. */
  folded: text("folded"),
});

/** Its other indexes are made at run time: see core/collections/indexes.ts. */
export const records = sqliteTable(
  "records",
  {
    workspace: text("workspace").notNull(),
    collection: integer("collection").notNull(),
    /** The collection's `changes` when this version was written. */
    change: integer("change").notNull(),
    createdAt: text("created_at").notNull(),
    createdBy: text("created_by"),
    deletedAt: text("deleted_at"),
    expiresAt: text("expires_at"),
    ...authorship(),
    ...content(),
    metadata: text("metadata").notNull(),
    ...sidecars(),
  },
  (table) => [
    uniqueIndex("records_by_id").on(table.workspace, table.id),
    index("records_by_age").on(table.collection, table.deletedAt, table.createdAt, table.id),
    index("records_by_expiry")
      .on(table.collection, table.expiresAt)
      .where(sql`expires_at IS NOT NULL AND deleted_at IS NULL`),
  ],
);

/** Versions that have been replaced. The current one is in `records` alone. */
export const recordHistory = sqliteTable(
  "record_history",
  { workspace: text("workspace").notNull(), ...authorship(), ...content() },
  (table) => [primaryKey({ columns: [table.workspace, table.id, table.version] })],
);

/** Rows of an import, which no query sees until one transaction moves them all to `records`. */
export const stagedRecords = sqliteTable(
  "staged_records",
  {
    /** Begins with the time at which the import began. */
    importId: text("import_id").notNull(),
    line: integer("line").notNull(),
    ...content(),
    ...sidecars(),
  },
  (table) => [index("staged_records_by_import").on(table.importId)],
);

/** Who needs which index. One that nobody needs is dropped. */
export const recordIndexes = sqliteTable(
  "record_indexes",
  {
    workspace: text("workspace").notNull(),
    owner: text("owner").notNull(),
    name: text("name").notNull(),
    collection: integer("collection").notNull(),
    /** A JSON list of the paths that it holds. A `-` marks one that runs against the first. */
    fields: text("fields").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspace, table.owner, table.name] })],
);

export const idempotencyKeys = sqliteTable(
  "idempotency_keys",
  {
    workspace: text("workspace").notNull(),
    key: text("key").notNull(),
    fingerprint: text("fingerprint").notNull(),
    /** What the write did, as a JSON list of `{id, operation}`. */
    outcome: text("outcome").notNull(),
    format: integer("format").notNull().default(1),
    createdAt: text("created_at").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.workspace, table.key] }),
    index("idempotency_keys_by_age").on(table.createdAt),
  ],
);

export const savedQueries = sqliteTable(
  "saved_queries",
  {
    workspace: text("workspace").notNull(),
    id: text("id").notNull(),
    format: integer("format").notNull().default(1),
    definition: text("definition").notNull(),
    createdAt: text("created_at").notNull(),
    updatedAt: text("updated_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspace, table.id] })],
);

/** Always empty. An attempt to add a row is how a batch rolls itself back: see core/db/guard.ts. */
export const guards = sqliteTable("guards", { failed: integer("failed") }, () => [check("guard_holds", sql`0`)]);
