import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { convertV4MiniflareOptions, Miniflare, type MiniflareOptions, type Request, Response } from "miniflare";
import { Api } from "../../sdk/testing/api.ts";
import { buildWorker } from "../build/build-worker.ts";
import { CliError } from "../cli-error.ts";
import type { StandIn } from "../playground/discord/index.ts";
import { PLAYGROUND_PATH, type Playground, startPlayground } from "../playground/index.ts";
import { loadWorkspaceFiles } from "../workspace/load.ts";
import { WORKER_RESOURCES } from "./bindings.ts";
import { migrate } from "./migrate.ts";
import { keptSecret, type Settings } from "./settings.ts";

export interface ServerOptions {
  app: string;
  /** Everything that the server writes goes below this folder. */
  state: string;
  /** 0 picks a free one. */
  port: number;
  settings: Settings;
  /** Gets each line that the Worker logs. */
  log(line: string, level: string): void;
  /** Runs as on Cloudflare's free plan, which has no Worker Loader. */
  withoutLoader?: boolean;
  /** Runs as a deployment does: nothing is generated for a missing setting, and nothing stands in for a provider. */
  asDeployed?: boolean;
  /** A stand-in for Discord that outlives this server. Without one, the server starts and stops its own. */
  discord?: StandIn;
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
  stop(): Promise<void>;
}

/** Builds an app and serves it on loopback, on the real runtime, with its database migrated. */
export async function startServer(given: ServerOptions): Promise<Server> {
  const options = { ...given, app: resolve(given.app), state: resolve(given.state) };
  const { app, state } = options;
  mkdirSync(state, { recursive: true });
  await buildWorker(app, scriptIn(state));

  const generated: Settings = options.asDeployed
    ? {}
    : { QUIRE_ADMIN_TOKEN: keptSecret(state, "admin-token"), QUIRE_SECRET_KEY: keptSecret(state, "secret-key") };
  const playground = options.asDeployed || options.settings.DISCORD_PUBLIC_KEY ? null : await startPlayground(options);
  const settings = { ...generated, ...playground?.discord.settings, ...options.settings };
  const adminToken = settings.QUIRE_ADMIN_TOKEN ?? "";

  let isReady = false;
  const devServer = devService(playground, () => isReady);
  const runtime = new Miniflare(runtimeOptions({ ...options, settings }, devServer));

  /** Readies the script that the runtime has just been given. */
  async function prepare(): Promise<{ url: string; workspace: string }> {
    const url = (await runtime.ready).origin;
    await migrate(runtime);
    const health = await fetch(`${url}/_/health`);
    const { workspace, message } = (await health.json()) as { workspace?: string; message?: string };
    if (!workspace) throw new CliError(`Quire did not start: ${message}`);
    await loadWorkspaceFiles({ url, token: adminToken, workspace }, app);
    await playground?.connect(new Api(url, workspace, adminToken));
    return { url, workspace };
  }

  async function stop(): Promise<void> {
    await runtime.dispose().finally(() => playground?.stop());
  }

  const site = await prepare().catch(async (error) => {
    await stop().catch(() => undefined);
    throw error;
  });
  isReady = true;

  async function swap(): Promise<void> {
    await buildWorker(app, scriptIn(state));
    const port = Number(new URL(site.url).port);
    await runtime.setOptions(runtimeOptions({ ...options, settings, port }, devServer));
    Object.assign(server, await prepare());
  }

  let lastReload = Promise.resolve();
  const server: Server = {
    ...site,
    adminToken,
    runtime,
    discord: playground?.discord ?? null,
    playgroundUrl: playground && site.url + PLAYGROUND_PATH,
    reload(): Promise<void> {
      lastReload = lastReload.then(swap, swap);
      return lastReload;
    },
    stop: () => lastReload.then(stop, stop),
  };
  return server;
}

function scriptIn(state: string): string {
  return join(state, "build", "worker.js");
}

type DevService = (request: Request) => Response | Promise<Response>;

/** What the Worker reaches through its `DEV_SERVER` binding. */
function devService(playground: Playground | null, isReady: () => boolean): DevService {
  return (request) => {
    if (!new URL(request.url).pathname.startsWith(PLAYGROUND_PATH))
      return new Response(null, { status: isReady() ? 204 : 503 });
    return (
      playground?.serve(request) ??
      new Response("DISCORD_PUBLIC_KEY is set, so there is no playground.", { status: 404 })
    );
  };
}

function runtimeOptions(options: ServerOptions, devServer: DevService): MiniflareOptions {
  return convertV4MiniflareOptions({
    ...WORKER_RESOURCES,
    ...(options.withoutLoader && { workerLoaders: {} }),
    host: "127.0.0.1",
    port: options.port,
    cf: false,
    logRequests: false,
    resourcePersistencePath: join(options.state, "storage"),
    resourceTmpPath: join(options.state, "tmp"),
    handleStructuredLogs: ({ message, level }) => options.log(message, level),
    modulesRoot: join(options.state, "build"),
    modules: [{ type: "ESModule", path: scriptIn(options.state) }],
    bindings: options.settings,
    serviceBindings: options.asDeployed ? {} : { DEV_SERVER: devServer },
  });
}
