import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

export const files = sqliteTable(
  "files",
  {
    workspace: text("workspace").notNull(),
    id: text("id").notNull(),
    /** Where the bytes are in R2. Not made from the id, so two uploads under one id never touch each other's. */
    objectKey: text("object_key").notNull(),
    name: text("name").notNull(),
    folder: text("folder").notNull(),
    contentType: text("content_type").notNull(),
    size: integer("size").notNull(),
    isPublic: integer("is_public", { mode: "boolean" }).notNull(),
    createdBy: text("created_by"),
    createdAt: text("created_at").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.workspace, table.id] }),
    index("files_by_folder").on(table.workspace, table.folder, table.id),
  ],
);
