import type { Check } from "../../../core/doctor-check.ts";
import type { Scope } from "../../../core/scope.ts";
import { checkDiscord } from "./discord.ts";
import { checkPages } from "./pages.ts";
import { checkBindings, checkMigrations, checkSecrets } from "./setup.ts";

/** Looks the deployment over from inside, where its bindings and secrets are. It works on a broken one. */
export async function diagnose(scope: Scope): Promise<Check[]> {
  const migrations = scope.env.DB ? [await checkMigrations()] : [];
  const pages = migrations[0]?.status === "ok" ? await checkPages(scope) : [];
  return [...checkBindings(), ...checkSecrets(), ...migrations, ...(await checkDiscord(scope)), ...pages];
}
