import { integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** Discord messages that show a public page, and are kept up to date. */
export const boards = sqliteTable(
  "boards",
  {
    workspace: text("workspace").notNull(),
    messageId: text("message_id").notNull(),
    channelId: text("channel_id").notNull(),
    /** It outlives its page, until the message has been told that the page is gone. */
    pageId: text("page_id").notNull(),
    /** A JSON list of the ids of the collections that the page reads. */
    collections: text("collections").notNull(),
    /** Writes to those collections that the message does not show yet. */
    unseenWrites: integer("unseen_writes").notNull(),
    /** The workspace's revision, and the time, of the last redraw. */
    drawnRevision: integer("drawn_revision").notNull(),
    drawnAt: integer("drawn_at").notNull(),
    createdAt: text("created_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspace, table.messageId] })],
);
