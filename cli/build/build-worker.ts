import { existsSync } from "node:fs";
import { type BuildFailure, build, formatMessages } from "esbuild";
import { CliError } from "../cli-error.ts";
import { inPackage } from "../paths.ts";
import { configPlugin } from "./config.ts";
import { discordPlugins } from "./discord.ts";
import { embedPlugin } from "./embed.ts";
import { sdkPlugin } from "./sdk.ts";
import { toolsPlugins } from "./tools.ts";

/** Bundles Quire and an app into one Worker script at `outfile`. */
export async function buildWorker(app: string, outfile: string): Promise<void> {
  if (!existsSync(app)) throw new CliError(`There is no app folder at ${app}.`);
  try {
    await build({
      entryPoints: [inPackage("workers/index.ts")],
      outfile,
      bundle: true,
      format: "esm",
      target: "es2024",
      platform: "browser",
      conditions: ["workerd", "worker"],
      external: ["cloudflare:*", "node:*"],
      jsx: "automatic",
      jsxImportSource: "hono/jsx",
      logLevel: "silent",
      plugins: [sdkPlugin, embedPlugin, configPlugin(app), ...discordPlugins(app), ...toolsPlugins(app)],
    });
  } catch (error) {
    if (!isBuildFailure(error)) throw error;
    throw new CliError((await formatMessages(error.errors, { kind: "error" })).join("").trimEnd());
  }
}

function isBuildFailure(error: unknown): error is BuildFailure {
  return error instanceof Error && "errors" in error && "warnings" in error;
}
