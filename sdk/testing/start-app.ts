import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Server, startServer } from "../../cli/dev/server.ts";
import type { Discord } from "../../cli/playground/discord/discord.ts";
import { startStandIn } from "../../cli/playground/discord/index.ts";
import { Api } from "./api.ts";

export interface AppOptions {
  /** The app's folder: `app` unless given. */
  app?: string | URL;
  /** Such as `QUIRE_OUTBOUND_ALLOW`. Neither the environment nor `.dev.vars` is read, so no real key gets in. */
  settings?: Record<string, string>;
}

export interface TestApp extends AsyncDisposable {
  readonly url: string;
  /** The API of the app's workspace, as the admin. */
  readonly api: Api;
  readonly discord: Discord;
  /** Each line that the app has logged. */
  readonly logs: readonly string[];
  /** Stops the app and starts it on the same data, as a deploy does. Messages in Discord stay. */
  restart(): Promise<void>;
  /** Stops it, and deletes its data. */
  stop(): Promise<void>;
}

/**
 * Starts an app on the local runtime, with empty storage, its workspace files applied, and a stand-in for Discord.
 *
 * ```ts
 * const app = await startApp();
 * const reply = await app.discord.user("member").command("ping");
 * await app.stop();
 * ```
 */
export async function startApp({ app = "app", settings = {} }: AppOptions = {}): Promise<TestApp> {
  const folder = app instanceof URL ? fileURLToPath(app) : app;
  const state = await mkdtemp(join(tmpdir(), "quire-test-"));
  const discord = await startStandIn();
  const logs: string[] = [];
  let running: Server | undefined;

  async function start(port: number): Promise<Server> {
    await running?.stop();
    running = undefined;
    running = await startServer({ app: folder, state, port, settings, discord, log: (line) => void logs.push(line) });
    return running;
  }

  async function stop(): Promise<void> {
    await running?.stop();
    running = undefined;
    await discord.stop();
    await rm(state, { recursive: true, force: true });
  }

  const { url, workspace, adminToken } = await start(0).catch(async (error) => {
    await stop();
    throw error;
  });
  const restart = async (): Promise<void> => void (await start(Number(new URL(url).port)));
  return { url, api: new Api(url, workspace, adminToken), discord, logs, restart, stop, [Symbol.asyncDispose]: stop };
}
