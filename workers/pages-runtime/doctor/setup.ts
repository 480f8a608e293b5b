import { env } from "cloudflare:workers";
import { pendingMigrations } from "../../../core/db/migrations.ts";
import type { Check } from "../../../core/doctor-check.ts";
import { isLocal } from "../../../core/env.ts";
import { MIGRATE_ADVICE } from "../../../core/errors.ts";

const BINDINGS = {
  DB: "[[d1_databases]]",
  FILES: "[[r2_buckets]]",
  RUN_QUEUE: "[[queues.producers]]",
  MESSAGE_PAGES: "[[durable_objects.bindings]]",
  ACTION_RUNS: "[[durable_objects.bindings]]",
  COORDINATORS: "[[durable_objects.bindings]]",
} as const;

const SHORTEST_SECRET = 24;

export function checkBindings(): Check[] {
  const subject = "Bindings";
  const checks = Object.entries(BINDINGS)
    .filter(([name]) => !env[name as keyof typeof BINDINGS])
    .map(([name, table]): Check => {
      const fix = `Copy its ${table} table from node_modules/quire/wrangler.toml, and deploy again.`;
      return { subject, status: "problem", message: `${name} is missing.`, fix };
    });
  if (!env.LOADER) {
    const fix = 'On the paid Workers plan, add a [[worker_loaders]] table with binding = "LOADER" to wrangler.toml.';
    checks.push({ subject, status: "warning", message: "There is no LOADER, so functions cannot run.", fix });
  }
  return checks.length > 0 ? checks : [{ subject, status: "ok", message: "All are there." }];
}

export function checkSecrets(): Check[] {
  const subject = "Secrets";
  const checks = (["QUIRE_ADMIN_TOKEN", "QUIRE_SECRET_KEY"] as const).flatMap((name): Check[] => {
    const fix = `Run \`npx wrangler secret put ${name}\` with a long random value.`;
    const value = env[name];
    if (!value) return [{ subject, status: "problem", message: `${name} is not set.`, fix }];
    if (value.length >= SHORTEST_SECRET || isLocal(env)) return [];
    const caution = name === "QUIRE_SECRET_KEY" ? " Secrets saved under the old key must then be entered again." : "";
    return [{ subject, status: "warning", message: `${name} is short enough to guess.`, fix: fix + caution }];
  });
  return checks.length > 0
    ? checks
    : [{ subject, status: "ok", message: "The admin token and the secret key are set." }];
}

export async function checkMigrations(): Promise<Check> {
  const subject = "Migrations";
  const pending = await pendingMigrations(env);
  if (pending.length === 0) return { subject, status: "ok", message: "All are applied." };
  return { subject, status: "problem", message: `Not applied: ${pending.join(", ")}.`, fix: MIGRATE_ADVICE };
}
