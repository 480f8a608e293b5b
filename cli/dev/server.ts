import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { convertV4MiniflareOptions, Miniflare, Response } from "miniflare";
import { buildWorker } from "../build/build-worker.ts";
import { CliError } from "../cli-error.ts";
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
}

export interface Server {
  url: string;
  adminToken: string;
  /** The app's workspace. */
  workspace: string;
  runtime: Miniflare;
  stop(): Promise<void>;
}

/** Builds an app and serves it on loopback, on the real runtime, with its database migrated. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const [app, state] = [resolve(options.app), resolve(options.state)];
  mkdirSync(state, { recursive: true });
  const script = join(state, "build", "worker.js");
  await buildWorker(app, script);

  const generated: Settings = options.asDeployed
    ? {}
    : { QUIRE_ADMIN_TOKEN: keptSecret(state, "admin-token"), QUIRE_SECRET_KEY: keptSecret(state, "secret-key") };
  const settings = { ...generated, ...options.settings };

  let isReady = false;
  const devServer = (): Response => new Response(null, { status: isReady ? 204 : 503 });
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      ...WORKER_RESOURCES,
      ...(options.withoutLoader && { workerLoaders: {} }),
      host: "127.0.0.1",
      port: options.port,
      cf: false,
      logRequests: false,
      resourcePersistencePath: join(state, "storage"),
      resourceTmpPath: join(state, "tmp"),
      handleStructuredLogs: ({ message, level }) => options.log(message, level),
      modulesRoot: join(state, "build"),
      modules: [{ type: "ESModule", path: script }],
      bindings: settings,
      serviceBindings: options.asDeployed ? {} : { DEV_SERVER: devServer },
    }),
  );

  try {
    const url = (await runtime.ready).origin;
    await migrate(runtime);
    const health = await fetch(`${url}/_/health`);
    const { workspace, message } = (await health.json()) as { workspace?: string; message?: string };
    if (!workspace) throw new CliError(`Quire did not start: ${message}`);
    const adminToken = settings.QUIRE_ADMIN_TOKEN ?? "";
    await loadWorkspaceFiles({ url, token: adminToken, workspace }, app);
    isReady = true;
    return { url, adminToken, workspace, runtime, stop: () => runtime.dispose() };
  } catch (error) {
    await runtime.dispose().catch(() => undefined);
    throw error;
  }
}
