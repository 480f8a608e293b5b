import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify, stripVTControlCharacters } from "node:util";
import type { Unstable_Config } from "wrangler";
import { messageOf } from "../../core/errors.ts";
import { CliError } from "../cli-error.ts";

export const WRANGLER_CONFIG = "wrangler.toml";

/** Runs wrangler in the project and returns what it printed. Its failure is passed on in its own words. */
export async function wrangler(args: string[], variables: Record<string, string> = {}): Promise<string> {
  const program = join(dirname(createRequire(import.meta.url).resolve("wrangler/package.json")), "bin/wrangler.js");
  try {
    const running = promisify(execFile)(process.execPath, [program, ...args], {
      env: { ...process.env, ...variables },
    });
    running.child.stdin?.end();
    return (await running).stdout;
  } catch (error) {
    const { stdout = "", stderr = "" } = error as { stdout?: string; stderr?: string };
    const said = stripVTControlCharacters(stderr.trim() || stdout.trim() || messageOf(error));
    throw new CliError(`\`wrangler ${args.join(" ")}\` failed:\n${said}`);
  }
}

export async function readWranglerConfig(): Promise<Unstable_Config> {
  if (!existsSync(WRANGLER_CONFIG))
    throw new CliError(`There is no ${WRANGLER_CONFIG} here. Run this in the project's folder.`);
  const { unstable_readConfig } = await import("wrangler");
  try {
    return unstable_readConfig({ config: WRANGLER_CONFIG }, { hideWarnings: true });
  } catch (error) {
    throw new CliError(`${WRANGLER_CONFIG}: ${messageOf(error)}`);
  }
}
