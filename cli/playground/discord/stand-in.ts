import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { keptSecret } from "../../dev/settings.ts";
import { Discord } from "./discord.ts";
import { type Credentials, keysFrom, signedHeaders } from "./keys.ts";
import { API_PATH, restApp } from "./rest/index.ts";
import { keepSaving, loadSaved } from "./saved.ts";
import { World } from "./world.ts";

export interface StandInOptions extends Partial<Credentials> {
  /** A folder in which keys, chat and files are kept. Without one, they last until `stop`. */
  state?: string;
}

/** The stand-in as the server that runs beside it sees it. */
export class StandIn extends Discord {
  readonly world: World;
  readonly stop: () => Promise<void>;

  constructor(world: World, stop: () => Promise<void>) {
    super(world);
    this.world = world;
    this.stop = stop;
  }

  /** The settings that point an app at this stand-in. */
  get settings(): Record<string, string> {
    const { keys, origin } = this.world;
    return {
      DISCORD_PUBLIC_KEY: keys.publicKey,
      DISCORD_APPLICATION_ID: keys.applicationId,
      DISCORD_BOT_TOKEN: keys.botToken,
      DISCORD_CLIENT_SECRET: keys.clientSecret,
      DISCORD_API_URL: origin + API_PATH,
      QUIRE_PLAYGROUND: "1",
    };
  }

  /** The URL of the app's `/interactions`. */
  get endpoint(): string | null {
    return this.world.endpoint;
  }

  set endpoint(url: string | null) {
    this.world.endpoint = url;
  }

  /** The headers that Discord would send with this body, at a time in seconds. */
  sign(body: string, seconds?: number): Record<string, string> {
    return signedHeaders(this.world.keys, body, seconds);
  }
}

/** Starts a stand-in for Discord on a free loopback port. */
export async function startStandIn({ state, ...credentials }: StandInOptions = {}): Promise<StandIn> {
  if (state) mkdirSync(state, { recursive: true });
  const keys = keysFrom(state ? keptSecret(state, "seed") : randomUUID(), credentials);
  // An idle connection is never closed from this end, where it could cross with the app's next call.
  const server = createServer({ keepAliveTimeout: 0 }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const close = (): Promise<void> =>
    new Promise((resolve) => {
      server.close(() => resolve()).closeAllConnections();
    });

  try {
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const world = new World(origin, keys, loadSaved(state ?? null, origin), state ?? null);
    server.on("request", getRequestListener(restApp(world).fetch, { overrideGlobalObjects: false }));
    const finishSaving = state ? keepSaving(world, state) : undefined;
    return new StandIn(world, () => close().then(finishSaving));
  } catch (error) {
    await close();
    throw error;
  }
}
