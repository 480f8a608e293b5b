// Used by the CLI as well as by the Worker.

export type DiscordSettings = { readonly [name: `DISCORD_${string}`]: string | undefined };

/** Discord blocks a bot that does not name itself in this form. */
export const DISCORD_USER_AGENT = "DiscordBot (quire, 1)";

export function discordApiUrl(settings: DiscordSettings, path: string): string {
  return (settings.DISCORD_API_URL || "https://discord.com/api/v10").replace(/\/+$/, "") + path;
}

export function botHeaders(token: string): Record<string, string> {
  return { Authorization: `Bot ${token}`, "User-Agent": DISCORD_USER_AGENT };
}
