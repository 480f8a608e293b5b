import journal from "../../d1-migrations/meta/_journal.json" with { type: "json" };
import type { Env } from "../env.ts";

/** The migrations that this code expects and the database lacks. `wrangler deploy` runs none. */
export async function pendingMigrations(env: Env): Promise<string[]> {
  const hasLedger = await env.DB.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'd1_migrations'").first();
  const applied = hasLedger ? (await env.DB.prepare("SELECT name FROM d1_migrations").raw<[string]>()).flat() : [];
  return journal.entries.map(({ tag }) => `${tag}.sql`).filter((name) => !applied.includes(name));
}
