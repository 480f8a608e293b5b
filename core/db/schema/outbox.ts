import { index, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** Messages that `quire dev` kept because no provider is set. */
export const outboxMessages = sqliteTable(
  "outbox_messages",
  {
    id: text("id").primaryKey(),
    workspace: text("workspace").notNull(),
    kind: text("kind", { enum: ["email", "sms", "slack", "discord"] }).notNull(),
    content: text("content", { mode: "json" }).$type<{ v: 1; message: object }>().notNull(),
    createdAt: text("created_at").notNull(),
  },
  (table) => [index("outbox_messages_by_workspace").on(table.workspace, table.id)],
);

export const emailTemplates = sqliteTable(
  "email_templates",
  {
    workspace: text("workspace").notNull(),
    name: text("name").notNull(),
    subject: text("subject").notNull(),
    text: text("text"),
    html: text("html"),
    createdAt: text("created_at").notNull(),
    updatedAt: text("updated_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspace, table.name] })],
);
