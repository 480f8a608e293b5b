import { sqliteTable, text } from "drizzle-orm/sqlite-core";

/** The commands last registered with Discord. They belong to the deployment's one application, not to a workspace. */
export const discordRegistrations = sqliteTable("discord_registrations", {
  /** Discord's route for the list, which names the application and the server. */
  path: text("path").primaryKey(),
  digest: text("digest").notNull(),
});
