import { spawnSync } from "node:child_process";
import { CliError } from "../cli-error.ts";

/** Runs npm in a folder, and returns what it printed. */
export function npm(folder: string, args: string[]): string {
  const shell = process.platform === "win32";
  const { status, stdout } = spawnSync("npm", [...args, "--loglevel=error"], {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    shell,
  });
  if (status !== 0) throw new CliError(`\`npm ${args[0]}\` failed in ${folder}; its own message is above.`);
  return stdout;
}
