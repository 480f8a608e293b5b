import { readdirSync, readFileSync } from "node:fs";
import type { Miniflare } from "miniflare";
import { inPackage } from "../paths.ts";

// Wrangler's own table, so that either tool knows what the other has applied.
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS d1_migrations (
  id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT UNIQUE, applied_at TIMESTAMP DEFAULT CURRENT_TIMESTAMP NOT NULL)`;

/** Applies the migrations that the local database lacks, each whole or not at all. */
export async function migrate(runtime: Miniflare): Promise<void> {
  const db = await runtime.getD1Database("DB");
  await db.prepare(CREATE_LEDGER).run();
  const applied = (await db.prepare("SELECT name FROM d1_migrations").raw<[string]>()).flat();

  const names = readdirSync(inPackage("d1-migrations")).filter(
    (name) => name.endsWith(".sql") && !applied.includes(name),
  );
  for (const name of names.sort()) {
    // D1 runs every statement of a script that has no parameters.
    const script = readFileSync(inPackage("d1-migrations", name), "utf8").trim();
    await db.batch([db.prepare(script), db.prepare("INSERT INTO d1_migrations (name) VALUES (?)").bind(name)]);
  }
}
