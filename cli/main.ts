import { didYouMean } from "../core/suggest.ts";
import { CliError, UsageError } from "./cli-error.ts";
import { columns, helpFor, runCommand } from "./command.ts";
import { COMMANDS } from "./commands/index.ts";
import { ownManifest } from "./paths.ts";
import { note, print, printJson } from "./terminal.ts";

async function overview(): Promise<string> {
  const rows = [...COMMANDS].map(async ([name, load]) => [name, (await load()).summary] as const);
  const commands = columns(await Promise.all(rows));
  const exitCodes = "The exit code is 0 on success, 1 on failure, and 2 when the command line is wrong.";
  return [
    "Usage: quire <command> [options]",
    commands,
    `\`quire <command> --help\` lists a command's options.\n${exitCodes}`,
  ].join("\n\n");
}

async function main([name, ...args]: string[]): Promise<number | undefined> {
  const isHelp = (arg: string): boolean => arg === "--help" || arg === "-h";
  if (name === undefined) throw new UsageError(await overview());
  if (name === "help" || isHelp(name)) return void print(await overview());
  if (name === "--version") return void print(ownManifest().version);

  const command = await COMMANDS.get(name)?.();
  if (!command)
    throw new UsageError(`Unknown command "${name}".${didYouMean(name, COMMANDS.keys())}\nSee \`quire --help\`.`);
  if (args.some(isHelp)) return void print(helpFor(name, command));
  return runCommand(name, command, args);
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  // The system's own errors, such as a missing file or a full disk, already name their cause.
  const isExpected = error instanceof CliError || (error instanceof Error && "syscall" in error);
  if (!isExpected) throw error;
  if (process.argv.includes("--json")) printJson({ error: error.message });
  note(error.message);
  process.exitCode = error instanceof CliError ? error.exitCode : 1;
}
