import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CliError } from "../cli-error.ts";
import { DEPLOY_VARS, keepDeployVar, readDeployVars } from "./vars.ts";
import { wrangler } from "./wrangler.ts";

// Each step looks before it acts, so that a deploy which failed anywhere can simply be run again.

export async function checkLogin(): Promise<void> {
  try {
    await wrangler(["whoami", "--json"]);
  } catch (error) {
    if (!(error instanceof CliError && /"loggedIn":\s*false/.test(error.message))) throw error;
    throw new CliError("You are not logged in to Cloudflare. Run `npx wrangler login`, or set CLOUDFLARE_API_TOKEN.");
  }
}

/** `wrangler deploy` would make it too, but the migrations have to be in before the code that needs them. */
export async function ensureDatabase(name: string): Promise<void> {
  const databases: { name: string }[] = JSON.parse(await wrangler(["d1", "list", "--json"]));
  if (!databases.some((database) => database.name === name))
    await wrangler(["d1", "create", name, "--no-update-config"]);
}

export async function applyMigrations(): Promise<void> {
  await wrangler(["d1", "migrations", "apply", "DB", "--remote", "--force"]);
}

async function deployedSecretNames(): Promise<string[]> {
  try {
    const secrets: { name: string }[] = JSON.parse(await wrangler(["secret", "list", "--format", "json"]));
    return secrets.map(({ name }) => name);
  } catch (error) {
    // Any other failure must stop the deploy: taken for "none yet", it would replace the key that opens the data.
    if (error instanceof CliError && /Worker ".+" not found/.test(error.message)) return [];
    throw error;
  }
}

/** The secrets to upload. One that is generated is written down first, so that no later failure can lose it. */
export async function gatherSecrets(): Promise<Record<string, string>> {
  const deployed = await deployedSecretNames();
  for (const name of ["QUIRE_ADMIN_TOKEN", "QUIRE_SECRET_KEY"]) {
    if (!deployed.includes(name) && !readDeployVars()[name]) keepDeployVar(name, randomBytes(32).toString("base64url"));
  }

  const secrets = readDeployVars();
  if (deployed.includes("QUIRE_SECRET_KEY")) delete secrets.QUIRE_SECRET_KEY;
  const hasToken = secrets.QUIRE_ADMIN_TOKEN || process.env.QUIRE_ADMIN_TOKEN;
  if (!hasToken) {
    throw new CliError(
      `The Worker has an admin token that is not here. Set QUIRE_ADMIN_TOKEN in the environment, or put it (or a new one, to replace it) in ${DEPLOY_VARS}.`,
    );
  }
  return secrets;
}

/** Uploads the Worker with its secrets, making the bucket and the queue on the way. Returns where it is served. */
export async function uploadWorker(secrets: Record<string, string>, deployId: string): Promise<string | undefined> {
  const scratch = mkdtempSync(join(tmpdir(), "quire-deploy-"));
  const [secretsFile, report] = [join(scratch, "secrets.json"), join(scratch, "report.ndjson")];
  try {
    writeFileSync(secretsFile, JSON.stringify(secrets), { mode: 0o600 });
    const withSecrets = Object.keys(secrets).length > 0 ? ["--secrets-file", secretsFile] : [];
    await wrangler(["deploy", "--var", `QUIRE_DEPLOY_ID:${deployId}`, ...withSecrets], {
      WRANGLER_OUTPUT_FILE_PATH: report,
    });
    const entries: { targets?: string[] }[] = readFileSync(report, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    return addressAmong(entries.flatMap(({ targets = [] }) => targets));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Wrangler lists a custom domain as `host (custom domain)`, and the workers.dev address as a URL. */
function addressAmong(targets: string[]): string | undefined {
  const domain = targets.find((target) => target.includes(" (custom domain"))?.split(" ")[0];
  return domain ? `https://${domain}` : targets.find((target) => target.startsWith("https://"));
}
