import { CliError } from "../cli-error.ts";
import { ownManifest } from "../paths.ts";
import { call, reach, type Site } from "../site.ts";
import { DEPLOY_VARS } from "./vars.ts";

export const DISCORD_KEYS = ["DISCORD_PUBLIC_KEY", "DISCORD_APPLICATION_ID", "DISCORD_BOT_TOKEN"] as const;

type Settings = Record<string, string | undefined>;

export interface DiscordApplication {
  id: string;
  verify_key: string;
  interactions_endpoint_url?: string | null;
}

/** Reads the application that the bot token belongs to, or changes it. */
export async function discordApplication(
  settings: Settings,
  changes?: Partial<DiscordApplication>,
): Promise<DiscordApplication> {
  const base = settings.DISCORD_API_URL?.replace(/\/$/, "") ?? "https://discord.com/api/v10";
  const response = await reach(`${base}/applications/@me`, {
    method: changes ? "PATCH" : "GET",
    headers: {
      Authorization: `Bot ${settings.DISCORD_BOT_TOKEN}`,
      "User-Agent": `DiscordBot (quire, ${ownManifest().version})`,
      "Content-Type": "application/json",
    },
    body: changes && JSON.stringify(changes),
    signal: AbortSignal.timeout(30_000),
  });
  if (response.ok) return (await response.json()) as DiscordApplication;
  if (response.status === 401)
    throw new CliError("Discord refuses DISCORD_BOT_TOKEN. Reset it under Bot in the developer portal.");
  throw new CliError(`Discord answered ${response.status}: ${(await response.text()).slice(0, 500)}`);
}

/** The keys that are not this application's. */
export function mismatchedKeys(settings: Settings, application: DiscordApplication): string[] {
  const right = { DISCORD_APPLICATION_ID: application.id, DISCORD_PUBLIC_KEY: application.verify_key };
  return Object.entries(right).flatMap(([name, value]) =>
    settings[name]?.toLowerCase() === value ? [] : `${name} should be ${value}`,
  );
}

/** Registers the commands and points Discord at the site. Without Discord's keys it does nothing. */
export async function connectDiscord(
  site: Site,
  settings: Settings,
): Promise<{ commands: number; inviteUrl: string } | null> {
  const missing = DISCORD_KEYS.filter((name) => !settings[name]);
  if (missing.length === DISCORD_KEYS.length) return null;
  if (missing.length > 0)
    throw new CliError(`${DEPLOY_VARS} has some of Discord's keys, and lacks ${missing.join(" and ")}.`);

  const application = await discordApplication(settings);
  const wrong = mismatchedKeys(settings, application);
  if (wrong.length > 0) throw new CliError(`The bot token is another application's: ${wrong.join(", and ")}.`);

  const { count } = await call<{ count: number }>(site, "POST", "/_/discord/commands/sync", {});
  const endpoint = `${site.url}/interactions`;
  // Discord tries the address, with a good and a bad signature, before it accepts it.
  if (application.interactions_endpoint_url !== endpoint)
    await discordApplication(settings, { interactions_endpoint_url: endpoint });
  return {
    commands: count,
    inviteUrl: `https://discord.com/oauth2/authorize?client_id=${application.id}&scope=bot+applications.commands`,
  };
}
