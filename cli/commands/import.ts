import { statSync } from "node:fs";
import { parse } from "node:path";
import type { ErrorDetail } from "../../core/errors.ts";
import { counted } from "../../core/text.ts";
import { CliError, UsageError } from "../cli-error.ts";
import { columns, command } from "../command.ts";
import { connect } from "../connect.ts";
import { JSON_OUTPUT, SITE } from "../flags.ts";
import { type Site, SiteError } from "../site.ts";
import { endProgress, note, print, printJson } from "../terminal.ts";
import { isGzip } from "../transfer/archive.ts";
import { CSV_FLAGS, optionsFrom, withFlags } from "../transfer/csv-flags.ts";
import { type CsvImport, importCsv } from "../transfer/import-csv.ts";
import { printTransfer } from "../transfer/report.ts";
import { restore } from "../transfer/restore.ts";

export const importCommand = command({
  summary: "Add a CSV file's rows to a collection, or restore an archive into an empty workspace",
  operands: ["<file>"],
  flags: {
    ...SITE,
    collection: { value: "slug", help: "Where a CSV file's rows go, if not into the collection named like the file" },
    create: { help: "Make the collection from the file, unless it exists" },
    "dry-run": { help: "Check everything and change nothing" },
    ...CSV_FLAGS,
    ...JSON_OUTPUT,
  },
  async run(flags, [file = ""]) {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new CliError(`There is no file ${file}.`);
    const { collection, create, json, "dry-run": dryRun } = flags;
    const options = optionsFrom(flags);
    if (!(await isGzip(file))) {
      const request = { collection: collection ?? parse(file).name, options, create, dryRun };
      return runCsv(await connect(flags), file, request, json);
    }
    if (collection !== undefined || create || Object.keys(options).length > 0) {
      throw new UsageError(
        `${file} is compressed. Unpack it if it is CSV; an archive takes none of the options for CSV.`,
      );
    }
    return runRestore(await connect(flags), file, dryRun, json);
  },
});

async function runRestore(site: Site, file: string, dryRun: boolean, json: boolean): Promise<number> {
  const restored = await restore(site, file, { dryRun }).finally(endProgress);
  const where = `${site.url}/${site.workspace}`;
  const summaries = {
    restored: `Restored ${file} into ${where}.`,
    "already-restored": `${file} has already been restored into ${where}. Nothing was changed.`,
    checked: `${file} is whole, and can be restored into ${where}.`,
  };
  if (json) printJson(restored);
  else printTransfer(summaries[restored.outcome], restored);
  return 0;
}

async function runCsv(site: Site, file: string, request: CsvImport, json: boolean): Promise<number> {
  const describe = ({ row, field, message }: ErrorDetail): string =>
    [row === undefined ? file : `${file}:${row}`, field, withFlags(message)].filter(Boolean).join(": ");
  try {
    const result = await importCsv(site, file, request).finally(endProgress);
    const { imported, warnings, created } = result;
    if (json) {
      printJson({ dryRun: request.dryRun, ...result });
      return 0;
    }
    for (const warning of warnings) note(`Note: ${describe(warning)}`);
    if (created) {
      print(`${request.dryRun ? "Would create" : "Created"} the collection ${created.recordSlug}:`);
      print(columns(created.properties.map(({ name, type }) => [name, type])));
    }
    const deed = request.dryRun ? "Would import" : "Imported";
    print(`${deed} ${counted(imported, "record")} into ${created?.recordSlug ?? request.collection}.`);
    return 0;
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    if (error.status === 404)
      throw new CliError(`${error.message}\nName one with --collection, or make it with --create.`);
    if (error.details.length === 0) throw error;
    if (json) printJson({ imported: 0, problems: error.details });
    else note([...error.details.map(describe), "Nothing was imported."].join("\n"));
    return 1;
  }
}
