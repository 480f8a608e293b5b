import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** Keyed by slug, which never changes: a URL then names its rows with no look-up. */
export const workspaces = sqliteTable("workspaces", {
  slug: text("slug").primaryKey(),
  name: text("name").notNull(),
  createdAt: text("created_at").notNull(),
  /** Rises with each change to a definition. See core/db/definitions.ts. */
  revision: integer("revision").notNull().default(0),
});
