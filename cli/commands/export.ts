import { pipeline } from "node:stream/promises";
import { formatBytes } from "../../core/streams.ts";
import { UsageError } from "../cli-error.ts";
import { command } from "../command.ts";
import { connect } from "../connect.ts";
import { JSON_OUTPUT, SITE } from "../flags.ts";
import { type Site, send } from "../site.ts";
import { endProgress, note, print, printJson, progress } from "../terminal.ts";
import { backUp } from "../transfer/back-up.ts";
import { printTransfer } from "../transfer/report.ts";
import { saveFile } from "../transfer/save-file.ts";

export const exportCommand = command({
  summary: "Write the whole workspace to an archive, or one collection as CSV",
  operands: ["[file]"],
  flags: {
    ...SITE,
    collection: { value: "slug", help: "Write this collection as CSV: to the file, or else to standard output" },
    filter: { value: "query", help: 'With --collection: the list\'s parameters, as in "status=new&sort=-total"' },
    titles: { help: "With --collection: write references as titles instead of ids" },
    secrets: { help: "With --collection: include secret fields, in the clear" },
    ...JSON_OUTPUT,
  },
  async run(flags, [file]) {
    const { collection, filter, titles, secrets, json } = flags;
    if (collection === undefined) {
      if (filter !== undefined || titles || secrets || /\.csv$/i.test(file ?? "")) {
        throw new UsageError("CSV is for one collection. Name it with --collection.");
      }
      return exportWorkspace(await connect(flags), file, json);
    }
    if (json && file === undefined) throw new UsageError("With --json, name a file for the CSV.");
    const query = new URLSearchParams(filter);
    if (titles) query.set("csvReferences", "title");
    if (secrets) query.set("csvSecrets", "true");
    const response = await send(
      await connect(flags),
      `/records/slug/${encodeURIComponent(collection)}/export?${query}`,
    );
    return exportCsv(response, file, json);
  },
});

async function exportWorkspace(site: Site, named: string | undefined, json: boolean): Promise<void> {
  const time = new Date().toISOString().slice(0, 19).replaceAll(":", "");
  const file = named ?? `${site.workspace}-${time}.quire.gz`;
  const result = await backUp(site, file).finally(endProgress);
  if (json) printJson({ file, ...result });
  else printTransfer(`Wrote ${site.url}/${site.workspace} to ${file}.`, result);
  note("The archive holds the workspace's secrets in the clear. Keep it as you would a password.");
}

async function exportCsv(response: Response, file: string | undefined, json: boolean): Promise<void> {
  const body = response.body ?? new Blob([]).stream();
  if (file === undefined) {
    return pipeline(body, process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
      // A reader such as `head` has seen enough.
      if (error.code !== "EPIPE") throw error;
    });
  }
  let bytes = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of body) {
      bytes += chunk.length;
      progress(`Writing ${file}: ${formatBytes(bytes)}`);
      yield chunk;
    }
  }
  await saveFile(file, (output) => pipeline(counted, output)).finally(endProgress);
  if (json) printJson({ file, bytes });
  else print(`Wrote ${formatBytes(bytes)} to ${file}.`);
}
