import { DISCORD_KEYS, discordApplication, mismatchedKeys } from "../../core/discord/application.ts";
import { CliError } from "../cli-error.ts";
import { call, type Site } from "../site.ts";
import { DEPLOY_VARS } from "./vars.ts";

/** Registers the commands and points Discord at the site. Without Discord's keys it does nothing. */
export async function connectDiscord(
  site: Site,
  settings: Record<string, string>,
): Promise<{ commands: number; inviteUrl: string } | null> {
  const missing = DISCORD_KEYS.filter((name) => !settings[name]);
  if (missing.length === DISCORD_KEYS.length) return null;
  if (missing.length > 0)
    throw new CliError(`${DEPLOY_VARS} has some of Discord's keys, and lacks ${missing.join(" and ")}.`);

  const application = await discordApplication(settings);
  const wrong = mismatchedKeys(settings, application);
  if (wrong.length > 0) throw new CliError(wrong.join("\n"));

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
