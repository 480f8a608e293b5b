import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Request as RuntimeRequest, Response as RuntimeResponse } from "miniflare";
import type { ServerOptions } from "../dev/server.ts";
import { type StandIn, startStandIn } from "./discord/index.ts";
import { type AppServer, adoptServer } from "./discord/samples.ts";

export const PLAYGROUND_PATH = "/_/playground";

/** The stand-in for Discord and its chat screen, as one dev server uses them. */
export interface Playground {
  discord: StandIn;
  /** Introduces the stand-in to an app that has just started. */
  connect(url: string, adminToken: string): Promise<void>;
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

  async function connect(url: string, adminToken: string): Promise<void> {
    discord.endpoint = `${url}/interactions`;
    const headers = { Authorization: `Bearer ${adminToken}` };
    const config = await fetch(`${url}/_/dev/discord`, { headers });
    adoptServer(world.directory, (await config.json()) as AppServer);
    world.changed();
    // Registering would then replace the commands of some other Discord.
    if (settings.DISCORD_API_URL) return;

    let registration: Promise<void> | undefined;
    world.commandsReady = (): Promise<void> => {
      registration ??= registerCommands(url, headers).catch((error) => {
        registration = undefined;
        throw error;
      });
      return registration;
    };
    // An app with no Discord code of its own pays for the built-in commands only when they are first used.
    if (existsSync(join(app, "discord"))) await world.commandsReady().catch(({ message }) => log(message, "error"));
  }

  async function serve(_request: RuntimeRequest): Promise<RuntimeResponse> {
    return new RuntimeResponse(null, { status: 404 });
  }

  return { discord, connect, serve, stop: async () => (options.discord ? undefined : discord.stop()) };
}

async function registerCommands(url: string, headers: Record<string, string>): Promise<void> {
  const response = await fetch(`${url}/_/discord/commands`, { method: "POST", headers });
  const answer = await response.text();
  if (!response.ok) throw new Error(`The app's commands could not be registered with the playground: ${answer}`);
}
