import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** What a restore decided when it began, so that a second attempt gives every row the same ids as the first. */
export interface RestorePlan {
  v: 1;
  salt: number;
  /** Ids of pages, functions and triggers that another workspace of this deployment had. */
  takenIds: string[];
}

/** The archive that a workspace was filled from. */
export const restores = sqliteTable("restores", {
  workspace: text("workspace").primaryKey(),
  archiveId: text("archive_id").notNull(),
  plan: text("plan", { mode: "json" }).$type<RestorePlan>().notNull(),
  isFinished: integer("is_finished", { mode: "boolean" }).notNull().default(false),
});
