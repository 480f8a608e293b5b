import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Request as RuntimeRequest, Response as RuntimeResponse } from "miniflare";
import { messageOf } from "../../core/errors.ts";
import type { ServerOptions } from "../dev/server.ts";
import { call, type Site } from "../site.ts";
import { type StandIn, startStandIn } from "./discord/index.ts";
import { type AppServer, adoptServer } from "./discord/samples.ts";
import { screenApp } from "./screen/index.ts";

export const PLAYGROUND_PATH = "/_/playground";

/** The stand-in for Discord and its chat screen, as one dev server uses them. */
export interface Playground {
  discord: StandIn;
  /** Introduces the stand-in to an app that has just started or changed. */
  connect(site: Site): Promise<void>;
  serve(request: RuntimeRequest): Promise<RuntimeResponse>;
  stop(): Promise<void>;
}

export async function startPlayground(options: ServerOptions): Promise<Playground> {
  const { app, state, settings, log } = options;
  const discord =
    options.discord ??
    (await startStandIn({
      state: join(state, "discord"),
      applicationId: settings.DISCORD_APPLICATION_ID,
      botToken: settings.DISCORD_BOT_TOKEN,
      clientSecret: settings.DISCORD_CLIENT_SECRET,
    }));
  const { world } = discord;

  async function connect(site: Site): Promise<void> {
    discord.endpoint = `${site.url}/interactions`;
    adoptServer(world.directory, await call<AppServer>(site, "GET", "/_/dev/discord"));
    world.changed();
    // Registering would then replace the commands of some other Discord.
    if (settings.DISCORD_API_URL) return;

    world.commands = [];
    let registration: Promise<void> | undefined;
    world.commandsReady = (): Promise<void> => {
      registration ??= registerCommands(site);
      return registration;
    };
    // An app with no Discord code of its own pays for the built-in commands only when they are first used.
    if (existsSync(join(app, "discord"))) await world.commandsReady().catch(({ message }) => log(message, "error"));
  }

  const stopping = new AbortController();
  const screen = screenApp(discord, PLAYGROUND_PATH, stopping.signal);

  // The runtime's requests and responses are classes of its own.
  async function serve(request: RuntimeRequest): Promise<RuntimeResponse> {
    const { url, method } = request;
    const body = request.body && (await request.arrayBuffer());
    const response = await screen.fetch(new Request(url, { method, headers: [...request.headers], body }));
    return new RuntimeResponse(await response.arrayBuffer(), {
      status: response.status,
      headers: [...response.headers],
    });
  }

  async function stop(): Promise<void> {
    stopping.abort();
    if (!options.discord) await discord.stop();
  }

  return { discord, connect, serve, stop };
}

/** Forced, because the app may remember a registration that this stand-in never had. */
async function registerCommands(site: Site): Promise<void> {
  const sync = (wish: object): Promise<unknown> =>
    call(site, "POST", "/_/discord/commands/sync", { force: true, ...wish });
  try {
    // The app may register in a server of the real Discord, which does not exist here.
    await sync({}).catch(() => sync({ guildId: null }));
  } catch (cause) {
    throw new Error(`The app's commands could not be registered: ${messageOf(cause)}`, { cause });
  }
}
