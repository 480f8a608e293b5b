import { randomUUID } from "node:crypto";
import { resolve } from "node:path";
import { QuireError } from "../../core/errors.ts";
import { CliError } from "../cli-error.ts";
import { command } from "../command.ts";
import { originOf } from "../connect.ts";
import { applyMigrations, checkLogin, ensureDatabase, gatherSecrets, uploadWorker } from "../deploy/cloudflare.ts";
import { connectDiscord } from "../deploy/discord.ts";
import { waitUntilLive } from "../deploy/go-live.ts";
import { publicPagesWarning } from "../deploy/public-pages.ts";
import { DEPLOY_VARS, readDeployVars } from "../deploy/vars.ts";
import { readWranglerConfig, WRANGLER_CONFIG, wrangler } from "../deploy/wrangler.ts";
import { JSON_OUTPUT } from "../flags.ts";
import { note, print, printJson } from "../terminal.ts";
import { readWorkspaceFiles } from "../workspace/read.ts";
import { describeSync, planSync, runSync } from "../workspace/sync.ts";
import { variablesFor } from "../workspace/variables.ts";

/** The folder that wrangler.toml's build command bundles. */
const APP_FOLDER = "app";

const STEPS = {
  check: "Build the Worker and read the workspace files",
  login: "Check the Cloudflare login",
  database: "Create the database, if it is missing",
  migrations: "Apply the migrations that it lacks",
  secrets: `Generate the secrets that are missing, into ${DEPLOY_VARS}`,
  worker: "Upload the Worker, creating its bucket and queue if they are missing",
  live: "Wait until the new Worker answers",
  workspace: "Apply the workspace files",
  discord: "Register Discord's commands and endpoint, if Discord's keys are set",
};

async function step<Result>(name: keyof typeof STEPS, work: () => Promise<Result>): Promise<Result> {
  const names = Object.keys(STEPS);
  note(`[${names.indexOf(name) + 1}/${names.length}] ${STEPS[name]}`);
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CliError || error instanceof QuireError)) throw error;
    throw new CliError(`${error.message}\nMend that and run \`quire deploy\` again: what is already done is kept.`);
  }
}

export const deploy = command({
  summary: "Take the app from a Cloudflare login to a working site",
  flags: {
    "dry-run": { help: "Build and check everything, list the steps, and change nothing" },
    url: { value: "url", help: "The site's address, when it is not the one that wrangler reports" },
    samples: { help: "Load the sample records and users too, where there are none yet" },
    empty: { help: "Leave the workspace files out, so that a backup can be restored" },
    ...JSON_OUTPUT,
  },
  async run(flags) {
    const givenUrl = flags.url && originOf(flags.url);
    const { database, files } = await step("check", async () => {
      const { d1_databases: databases } = await readWranglerConfig();
      const name = databases.find(({ binding }) => binding === "DB")?.database_name;
      if (!name)
        throw new CliError(
          `${WRANGLER_CONFIG} needs a [[d1_databases]] table with binding = "DB" and a database_name.`,
        );
      await wrangler(["deploy", "--dry-run"]);
      return {
        database: name,
        files: readWorkspaceFiles(resolve(APP_FOLDER), variablesFor(APP_FOLDER, { deployed: true })),
      };
    });
    const warning = publicPagesWarning(files);
    if (warning) note(`\n${warning}\n`);
    if (flags["dry-run"]) return reportDryRun(flags.json);

    await step("login", checkLogin);
    await step("database", () => ensureDatabase(database));
    await step("migrations", applyMigrations);
    const secrets = await step("secrets", gatherSecrets);
    const deployId = randomUUID();
    const reportedUrl = await step("worker", () => uploadWorker(secrets, deployId));
    const site = await step("live", () => {
      const url = givenUrl ?? reportedUrl;
      if (!url) throw new CliError("Wrangler reported no address for the Worker. Pass its address with --url.");
      return waitUntilLive(url, secrets.QUIRE_ADMIN_TOKEN ?? process.env.QUIRE_ADMIN_TOKEN ?? "", deployId);
    });
    await step("workspace", async () => {
      if (flags.empty) return note("  Skipped, because of --empty");
      const sync = await planSync(site, files, { samples: flags.samples });
      for (const line of describeSync(sync)) note(`  ${line}`);
      await runSync(site, sync);
    });
    const discord = await step("discord", () => connectDiscord(site, readDeployVars()));

    if (flags.json) return printJson({ url: site.url, workspace: site.workspace, discord });
    print(`\nQuire is live at ${site.url}/${site.workspace}\nConsole: ${site.url}/_/console`);
    if (readDeployVars().QUIRE_SECRET_KEY)
      print(`Back up ${DEPLOY_VARS}: it holds the admin token and the key that opens your secrets.`);
    print(
      discord
        ? `Add the bot to a server: ${discord.inviteUrl}`
        : `To add Discord, put its three keys in ${DEPLOY_VARS} and deploy again.`,
    );
    // Said again, since the steps have pushed it off the screen.
    if (warning) note(`\n${warning}`);
  },
});

function reportDryRun(json: boolean): void {
  const remaining = Object.values(STEPS).slice(1);
  if (json) printJson({ dryRun: true, steps: remaining });
  else
    print(
      `The build and the workspace files are sound. A deploy would go on to:\n${remaining.map((text) => `  ${text}`).join("\n")}`,
    );
}
