import { primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

export const appliedFiles = sqliteTable(
  "applied_files",
  {
    workspace: text("workspace").notNull(),
    key: text("key").notNull(),
    fileHash: text("file_hash").notNull(),
    siteHash: text("site_hash").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspace, table.key] })],
);
