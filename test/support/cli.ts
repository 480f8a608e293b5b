import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { scratchFolder, writeFiles } from "./quire.ts";

export const ROOT = join(import.meta.dirname, "../..");

interface Options {
  cwd?: string;
  env?: Record<string, string | undefined>;
}

/** A program that a test started, in a process group of its own. */
export class Running {
  readonly child: ChildProcess;
  readonly exited: Promise<number | null>;
  stdout = "";
  stderr = "";

  constructor(program: string, args: string[], { cwd = ROOT, env }: Options = {}) {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(QUIRE_|DISCORD_|CLOUDFLARE_|npm_(?!config))/.test(name),
    );
    const quiet = { WRANGLER_SEND_METRICS: "false", CLOUDFLARE_CF_FETCH_ENABLED: "false", NO_COLOR: "1" };
    this.child = spawn(program, args, {
      cwd,
      env: { ...Object.fromEntries(inherited), ...quiet, ...env },
      detached: true,
    });
    this.child.stdout!.on("data", (text) => (this.stdout += text));
    this.child.stderr!.on("data", (text) => (this.stderr += text));
    this.exited = once(this.child, "close").then(([code]) => code);
  }

  get output() {
    return this.stdout + this.stderr;
  }

  async waitFor(pattern: RegExp) {
    await expect.poll(() => this.output, { timeout: 55_000, interval: 50 }).toMatch(pattern);
    return pattern.exec(this.output)!;
  }

  /** Whether any process of its group is still there. */
  get isAlive() {
    try {
      return process.kill(-this.child.pid!, 0);
    } catch {
      return false;
    }
  }

  async stop(signal: NodeJS.Signals = "SIGTERM") {
    if (this.isAlive) process.kill(-this.child.pid!, signal);
    await this.exited;
  }
}

export async function run(program: string, args: string[], options?: Options) {
  const running = new Running(program, args, options);
  const code = await running.exited;
  return { code, stdout: running.stdout, stderr: running.stderr, output: running.output };
}

const MAIN = ["--disable-warning=ExperimentalWarning", join(ROOT, "cli/main.ts")];

export function quireCli(args: string[], options?: Options) {
  return run(process.execPath, [...MAIN, ...args], options);
}

/** A folder with these files in it, removed when the test ends. */
export function folderWith(files: Record<string, unknown> = {}): string {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return save(folder, files);
}

/** Writes text as it is, and anything else as JSON. */
export function save(folder: string, files: Record<string, unknown>): string {
  const texts = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === "string" ? content : JSON.stringify(content, null, 2),
  ]);
  return writeFiles(folder, Object.fromEntries(texts));
}

/** Waits until a starting `quire dev` has said where it is. It is stopped when the test ends. */
export async function served(running: Running) {
  onTestFinished(() => running.stop());
  const [, url, token] = await running.waitFor(/running at (\S+)[\s\S]*Admin token +(\S+)\n/);
  return Object.assign(running, { url: url!, token: token! });
}

export function startDev(args: string[], options?: Options) {
  return served(new Running(process.execPath, [...MAIN, "dev", "--port", "0", ...args], options));
}
