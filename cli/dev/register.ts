import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../core/errors.ts";
import { call, type Site } from "../site.ts";
import type { ServerOptions } from "./server.ts";

const PATIENCE_MS = 3000;

/** Registers the commands with the Discord whose keys the user set. A slow or failing one does not stop the server. */
export async function registerWithDiscord(site: Site, { settings, log }: ServerOptions): Promise<void> {
  if (!settings.DISCORD_APPLICATION_ID || !settings.DISCORD_BOT_TOKEN) return;
  const registration = call(site, "POST", "/_/discord/commands/sync", {}).catch((error: unknown) => {
    log(`The commands could not be registered with Discord: ${messageOf(error)}`, "error");
  });
  await Promise.race([registration, sleep(PATIENCE_MS, undefined, { ref: false })]);
}
