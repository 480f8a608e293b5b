import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { counted } from "../../core/text.ts";
import { CliError } from "../cli-error.ts";
import { command } from "../command.ts";
import { connect } from "../connect.ts";
import { APP, JSON_OUTPUT, SITE } from "../flags.ts";
import { confirm, note, print, printJson } from "../terminal.ts";
import { nameOf } from "../workspace/plan.ts";
import { readWorkspaceFiles } from "../workspace/read.ts";
import { describeSync, planSync, runSync, type Sync } from "../workspace/sync.ts";
import { variablesFor } from "../workspace/variables.ts";

export const apply = command({
  summary: "Show what differs from the app's workspace files, then make the workspace match them",
  flags: {
    ...APP,
    ...SITE,
    "dry-run": { help: "Show the plan and stop" },
    prune: { help: "Also delete the definitions that have no file" },
    samples: { help: "Load sample records and users into a deployed workspace too, where there are none yet" },
    yes: { help: "Do not ask before applying" },
    ...JSON_OUTPUT,
  },
  async run(flags) {
    const deployed = flags.url !== undefined;
    const files = readWorkspaceFiles(resolve(flags.app), variablesFor(flags.app, { deployed }));
    // From the wrong folder, every definition would seem to have lost its file.
    if (!existsSync(flags.prune ? files.folder : flags.app)) {
      throw new CliError(`There is no folder ${files.folder}. Run this in the project, or name the app with --app.`);
    }
    const site = await connect(flags);
    const sync = await planSync(site, files, { prune: flags.prune, samples: flags.samples || !deployed });
    const steps = describeSync(sync);

    const say = flags.json ? note : print;
    const where = `${site.url}/${site.workspace}`;
    say(
      steps.length > 0
        ? `Plan for ${where}:\n${steps.map((step) => `  ${step}`).join("\n")}`
        : `${where} matches the files.`,
    );
    if (sync.strays.length > 0)
      say(`Without a file, and kept unless you pass --prune: ${sync.strays.map(nameOf).join(", ")}`);

    const applies = steps.length > 0 && !flags["dry-run"];
    if (applies) {
      if (!flags.yes && !(await confirm("Apply this?"))) return 1;
      await runSync(site, sync);
      say(`Made ${counted(steps.length, "change")}.`);
    }
    if (flags.json) printJson({ applied: applies, ...asJson(sync) });
    return 0;
  },
});

function asJson({ changes, strays, samples }: Sync): object {
  return {
    changes: changes.map(({ action, subject }) => ({ action, kind: subject.kind.noun, name: subject.name })),
    samples: samples.map(({ slug, rows }) => ({ into: slug ?? "users", count: rows.length })),
    kept: strays.map(({ kind, name }) => ({ kind: kind.noun, name })),
  };
}
