import { resolve } from "node:path";
import { command } from "../command.ts";
import { installDependencies, writeProject } from "../init/project.ts";
import { note, print } from "../terminal.ts";

export const init = command({
  summary: "Make a project of your own, with the example app in it",
  operands: ["<folder>"],
  flags: { "no-install": { help: "Write the files only, and leave `npm install` to you" } },
  async run(flags, [folder = ""]) {
    writeProject(resolve(folder));
    if (!flags["no-install"]) {
      note("Installing dependencies");
      installDependencies(resolve(folder));
    }
    print(`Made ${folder}. Next:\n\n  cd ${folder}${flags["no-install"] ? "\n  npm install" : ""}\n  npm start`);
    note("\nThe example's read-only pages need no sign-in. Before you deploy real data, set each one's accessPolicy.");
  },
});
