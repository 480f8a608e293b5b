import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { parseEnv } from "node:util";

/** The deployment's secrets, as `.dev.vars` holds the local ones. Cloudflare never gives a secret back. */
export const DEPLOY_VARS = ".deploy.vars";

export function readDeployVars(): Record<string, string> {
  const entries = existsSync(DEPLOY_VARS) ? Object.entries(parseEnv(readFileSync(DEPLOY_VARS, "utf8"))) : [];
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => Boolean(entry[1])));
}

export function keepDeployVar(name: string, value: string): void {
  const kept = existsSync(DEPLOY_VARS) ? readFileSync(DEPLOY_VARS, "utf8") : "";
  const lineBreak = kept === "" || kept.endsWith("\n") ? "" : "\n";
  appendFileSync(DEPLOY_VARS, `${lineBreak}${name}=${value}\n`, { mode: 0o600 });
}
