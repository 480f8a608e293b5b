import { type ParseArgsOptionDescriptor, parseArgs } from "node:util";
import { messageOf } from "../core/errors.ts";
import { didYouMean } from "../core/suggest.ts";
import { UsageError } from "./cli-error.ts";

/** A flag takes a value when it names one, as in `--port <number>`. */
export interface Flag {
  help: string;
  value?: string;
  default?: string;
}

type Values<Flags> = {
  [Name in keyof Flags]: Flags[Name] extends { default: string }
    ? string
    : Flags[Name] extends { value: string }
      ? string | undefined
      : boolean;
};

export interface Command<Flags extends Record<string, Flag> = Record<string, Flag>> {
  summary: string;
  /** `<required>`, `[optional]` and `[several...]`, in order. */
  operands?: readonly string[];
  flags: Flags;
  /** May return the exit code. */
  run(flags: Values<Flags>, operands: string[]): Promise<number> | Promise<void>;
}

/** Types `run`'s flags from their declaration. */
export function command<const Flags extends Record<string, Flag>>(definition: Command<Flags>): Command {
  return definition as unknown as Command;
}

export function helpFor(name: string, { summary, operands = [], flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { help, value, default: fallback }]): [string, string] => [
    value ? `--${flag} <${value}>` : `--${flag}`,
    fallback ? `${help} (default: ${fallback})` : help,
  ]);
  const usage = `Usage: quire ${[name, ...operands].join(" ")} [options]`;
  return [summary, usage, columns([...rows, ["--help", "Show this"]])].join("\n\n");
}

export function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

export async function runCommand(name: string, definition: Command, args: string[]): Promise<number> {
  const refuse = (problem: string): UsageError => new UsageError(`${problem}\nSee \`quire ${name} --help\`.`);
  const { flags, operands = [] } = definition;

  for (const arg of args) {
    const flag = /^--([^=]+)/.exec(arg)?.[1];
    if (flag && !Object.hasOwn(flags, flag))
      throw refuse(`Unknown option --${flag}.${didYouMean(flag, Object.keys(flags))}`);
  }
  const options = Object.entries(flags).map(([flag, { value, default: fallback }]) => {
    const option: ParseArgsOptionDescriptor = value
      ? { type: "string", default: fallback }
      : { type: "boolean", default: false };
    return [flag, option] as const;
  });
  let parsed: ReturnType<typeof parseArgs>;
  try {
    parsed = parseArgs({ args, options: Object.fromEntries(options), allowPositionals: true });
  } catch (error) {
    throw refuse(messageOf(error));
  }

  const missing = operands.slice(parsed.positionals.length).find((operand) => operand.startsWith("<"));
  if (missing) throw refuse(`Missing ${missing}.`);
  const extra = parsed.positionals[operands.length];
  if (extra !== undefined && !operands.at(-1)?.includes("...")) throw refuse(`Unexpected "${extra}".`);
  return (await definition.run(parsed.values as Values<Record<string, Flag>>, parsed.positionals)) ?? 0;
}
