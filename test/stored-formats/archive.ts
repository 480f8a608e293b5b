import { globSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { brotliCompressSync, brotliDecompressSync } from "node:zlib";
import { startServer } from "../../cli/dev/server.ts";
import { type StandIn, startStandIn } from "../../cli/playground/discord/index.ts";
import { Api } from "../../sdk/testing/api.ts";

export const SNAPSHOTS = join(import.meta.dirname, "snapshots");

const SETTINGS = {
  QUIRE_ADMIN_TOKEN: "sample-admin-token",
  QUIRE_SECRET_KEY: "sample-secret-key",
  // A snapshot is opened years after it was made, when its runs would otherwise have been cleared away.
  QUIRE_TOOL_KEEP_DAYS: "36500",
  QUIRE_FUNCTION_RUN_RETENTION_MS: String(Number.MAX_SAFE_INTEGER),
};

export interface Snapshot {
  /** The state folder's files, in Base64: what the runtime stored, and the chat as Discord would keep it. */
  files: Record<string, string>;
  /** What the API answered to each of these paths. */
  answers: Record<string, unknown>;
  /** Ids, tokens and addresses that had been handed out. */
  known: Record<string, string>;
}

export interface Opened {
  api: Api;
  discord: StandIn;
  logs: string[];
  stop(): Promise<void>;
}

/** Serves a state folder. The app has no workspace files, which could put back what a migration had lost. */
export async function serve(state: string): Promise<Opened> {
  const discord = await startStandIn({ state: join(state, "discord") });
  Object.assign(discord.rules, { deadlineMs: 30_000, waitMs: 30_000 });
  const logs: string[] = [];
  const app = join(import.meta.dirname, "app");
  const server = await startServer({
    app,
    state,
    discord,
    port: 0,
    settings: SETTINGS,
    log: (line) => logs.push(line),
  });
  const stop = () => server.stop().finally(() => discord.stop());
  return { api: new Api(server.url, server.workspace, server.adminToken), discord, logs, stop };
}

/** An answer without what differs from one start to the next: the port, and the times of schedules. */
export async function steadyAnswer(api: Api, path: string): Promise<unknown> {
  const text = JSON.stringify(await api.get(path)).replace(/http:\/\/127\.0\.0\.1:\d+/g, "");
  return JSON.parse(text, (key, value) => (key === "nextRunAt" || key === "lastRunAt" ? undefined : value));
}

export function storedFiles(state: string): string[] {
  return globSync("{storage,discord}/**", { cwd: state, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
}

export function pack(file: string, state: string, rest: Omit<Snapshot, "files">): void {
  const files = storedFiles(state).map((path) => [relative(state, path), readFileSync(path, "base64")]);
  writeFileSync(file, brotliCompressSync(JSON.stringify({ ...rest, files: Object.fromEntries(files) })));
}

export function unpack(file: string, state: string): Snapshot {
  const snapshot: Snapshot = JSON.parse(brotliDecompressSync(readFileSync(file)).toString());
  for (const [path, content] of Object.entries(snapshot.files)) {
    mkdirSync(dirname(join(state, path)), { recursive: true });
    writeFileSync(join(state, path), content, "base64");
  }
  return snapshot;
}
