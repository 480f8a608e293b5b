import { resolve } from "node:path";
import { command } from "../command.ts";
import { connect } from "../connect.ts";
import { APP, JSON_OUTPUT, SITE } from "../flags.ts";
import { print, printJson } from "../terminal.ts";
import { shown } from "../workspace/json-file.ts";
import { pullWorkspace } from "../workspace/pull.ts";
import { variablesFor } from "../workspace/variables.ts";

export const pull = command({
  summary: "Write the app's workspace files from a workspace",
  flags: { ...APP, ...SITE, force: { help: "Replace files even if they have edits of their own" }, ...JSON_OUTPUT },
  async run(flags) {
    const variables = variablesFor(flags.app, { deployed: flags.url !== undefined });
    const written = (await pullWorkspace(await connect(flags), resolve(flags.app), variables, flags)).map(shown);
    if (flags.json) printJson({ written });
    else
      print(
        written.length > 0
          ? written.map((path) => `Wrote ${path}`).join("\n")
          : "The files have all that the workspace has.",
      );
  },
});
