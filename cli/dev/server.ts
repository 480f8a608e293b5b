import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { Miniflare } from "miniflare";
import { buildWorker } from "../build/build-worker.ts";
import { CliError } from "../cli-error.ts";
import type { StandIn } from "../playground/discord/index.ts";
import { PLAYGROUND_PATH, startPlayground } from "../playground/index.ts";
import type { Site } from "../site.ts";
import { loadWorkspaceFiles } from "../workspace/load.ts";
import type { Change } from "../workspace/plan.ts";
import { migrate } from "./migrate.ts";
import { registerWithDiscord } from "./register.ts";
import { devService, runtimeOptions, scriptIn } from "./runtime.ts";
import { keptSecret, type Settings } from "./settings.ts";

export interface ServerOptions {
  app: string;
  /** Everything that the server writes goes below this folder. */
  state: string;
  /** 0 picks a free one. */
  port: number;
  /** Opens the DevTools protocol on loopback. 0 picks a free port. */
  inspectorPort?: number;
  settings: Settings;
  /** Gets each line that the Worker logs. */
  log(line: string, level: string): void;
  /** Runs as on Cloudflare's free plan, which has no Worker Loader. */
  withoutLoader?: boolean;
  /** Runs as a deployment does: nothing is generated for a missing setting, and nothing stands in for a provider. */
  asDeployed?: boolean;
  /** With `asDeployed`, leaves the database as a first deployment finds it. The workspace is then taken to be `main`. */
  withoutMigrations?: boolean;
  /** Gets a failure to apply the workspace files, which is otherwise thrown. Health is 503 until they first apply. */
  onWorkspaceError?(error: unknown): void;
  /** A stand-in for Discord that outlives this server. Without one, the server starts and stops its own. */
  discord?: StandIn;
  /** Writes the Worker's script. Tests pass one that reuses a bundle. */
  build?: typeof buildWorker;
}

export interface Server {
  url: string;
  adminToken: string;
  /** The app's workspace. */
  workspace: string;
  runtime: Miniflare;
  /** The stand-in for Discord, and its chat screen. There is neither when `DISCORD_PUBLIC_KEY` is set. */
  discord: StandIn | null;
  playgroundUrl: string | null;
  /** Builds the app again and serves that, on the same port and state. If the build fails, the old one serves on. */
  reload(): Promise<void>;
  /** Applies the workspace files that have been edited, and says what changed. */
  loadFiles(): Promise<Change[]>;
  stop(): Promise<void>;
}

/** Builds an app and serves it on loopback, on the real runtime, with its database migrated. */
export async function startServer(given: ServerOptions): Promise<Server> {
  const options = { ...given, app: resolve(given.app), state: resolve(given.state) };
  const { app, state, build = buildWorker } = options;
  mkdirSync(state, { recursive: true });
  await build(app, scriptIn(state));

  const generated: Settings = options.asDeployed
    ? {}
    : { QUIRE_ADMIN_TOKEN: keptSecret(state, "admin-token"), QUIRE_SECRET_KEY: keptSecret(state, "secret-key") };
  const playground = options.asDeployed || options.settings.DISCORD_PUBLIC_KEY ? null : await startPlayground(options);
  const settings = { ...generated, ...playground?.discord.settings, ...options.settings };
  const adminToken = settings.QUIRE_ADMIN_TOKEN ?? "";

  const inTurn = oneAtATime();
  let isReady = false;
  const devServer = devService(playground, () => isReady);
  const runtime = new Miniflare(runtimeOptions({ ...options, settings }, devServer));

  const server: Server = {
    url: "",
    workspace: "main",
    adminToken,
    runtime,
    discord: playground?.discord ?? null,
    playgroundUrl: null,
    reload: () => inTurn(swapScript),
    loadFiles: () => inTurn(loadFiles),
    stop: () => inTurn(() => runtime.dispose().finally(() => playground?.stop())),
  };

  /** Readies the script that the runtime has just been given. */
  async function prepare(): Promise<void> {
    server.url = (await runtime.ready).origin;
    server.playgroundUrl = playground && server.url + PLAYGROUND_PATH;
    if (options.withoutMigrations) return;
    await migrate(runtime);
    server.workspace = await workspaceAt(server.url);
    if (!options.asDeployed)
      await (options.onWorkspaceError ? loadFiles().catch(options.onWorkspaceError) : loadFiles());
  }

  async function loadFiles(): Promise<Change[]> {
    const site: Site = { url: server.url, token: adminToken, workspace: server.workspace };
    // A page can ask for a slash command, so commands are registered after the files, even if those fail.
    const changes = await loadWorkspaceFiles(site, app).finally(() =>
      playground ? playground.connect(site) : registerWithDiscord(site, options),
    );
    isReady = true;
    return changes;
  }

  async function swapScript(): Promise<void> {
    await build(app, scriptIn(state));
    const port = Number(new URL(server.url).port);
    await runtime.setOptions(runtimeOptions({ ...options, settings, port }, devServer));
    await prepare();
  }

  try {
    await prepare();
    return server;
  } catch (error) {
    await server.stop().catch(() => undefined);
    throw error;
  }
}

async function workspaceAt(url: string): Promise<string> {
  const health = await fetch(`${url}/_/health`);
  const { workspace, message } = (await health.json()) as { workspace?: string; message?: string };
  if (!workspace) throw new CliError(`Quire did not start: ${message}`);
  return workspace;
}

/** Gives a function that runs each task after the one before it has ended, however it ended. */
function oneAtATime(): <T>(task: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task, task);
    last = result;
    return result;
  };
}
