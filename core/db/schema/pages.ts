import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";

// Each `format` column versions the JSON in its row.

export const pages = sqliteTable(
  "pages",
  {
    id: text("id").primaryKey(),
    workspace: text("workspace").notNull(),
    slug: text("slug").notNull(),
    format: integer("format").notNull().default(1),
    /** Everything about a page but its slug and its definition: name, type, access policy and so on. */
    settings: text("settings").notNull(),
    createdAt: text("created_at").notNull(),
    updatedAt: text("updated_at").notNull(),
  },
  (table) => [uniqueIndex("pages_by_slug").on(table.workspace, table.slug)],
);

export const pageVersions = sqliteTable(
  "page_versions",
  {
    id: text("id").primaryKey(),
    pageId: text("page_id").notNull(),
    number: integer("number").notNull(),
    state: text("state", { enum: ["draft", "published", "superseded"] }).notNull(),
    format: integer("format").notNull().default(1),
    /** As its author wrote it. */
    definition: text("definition").notNull(),
    createdAt: text("created_at").notNull(),
    createdBy: text("created_by"),
    publishedAt: text("published_at"),
  },
  (table) => [
    uniqueIndex("page_versions_by_number").on(table.pageId, table.number),
    uniqueIndex("page_versions_live").on(table.pageId).where(sql`state = 'published'`),
  ],
);

/** A workspace's theme and its navigation. */
export const siteSettings = sqliteTable(
  "site_settings",
  {
    workspace: text("workspace").notNull(),
    name: text("name", { enum: ["theme", "navigation"] }).notNull(),
    format: integer("format").notNull().default(1),
    value: text("value").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspace, table.name] })],
);

/** Recent submissions, so that a repeat gets the first one's answer. `outcome` is null while that is under way. */
export const pageSubmissions = sqliteTable(
  "page_submissions",
  {
    key: text("key").primaryKey(),
    format: integer("format").notNull().default(1),
    outcome: text("outcome"),
    expiresAt: integer("expires_at").notNull(),
  },
  (table) => [index("page_submissions_by_expiry").on(table.expiresAt)],
);
