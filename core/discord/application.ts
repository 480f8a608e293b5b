import { messageOf, QuireError } from "../errors.ts";
import { botHeaders, type DiscordSettings, discordApiUrl } from "./api.ts";

// Used by the CLI as well as by the Worker, so it needs nothing but `fetch`.

export const DISCORD_KEYS = ["DISCORD_PUBLIC_KEY", "DISCORD_APPLICATION_ID", "DISCORD_BOT_TOKEN"] as const;

const TIMEOUT_MS = 15_000;

export interface DiscordApplication {
  id: string;
  verify_key: string;
  interactions_endpoint_url?: string | null;
}

/** Reads the application that the bot token belongs to, or changes it. */
export async function discordApplication(
  settings: DiscordSettings,
  changes?: Partial<DiscordApplication>,
): Promise<DiscordApplication> {
  const response = await fetch(discordApiUrl(settings, "/applications/@me"), {
    method: changes ? "PATCH" : "GET",
    headers: { ...botHeaders(settings.DISCORD_BOT_TOKEN ?? ""), "Content-Type": "application/json" },
    body: changes && JSON.stringify(changes),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((cause: unknown) => {
    throw new QuireError("UPSTREAM_FAILED", `Discord could not be reached: ${messageOf(cause)}`, { cause });
  });
  if (response.ok) return (await response.json()) as DiscordApplication;

  const problem =
    response.status === 401 ? "refuses DISCORD_BOT_TOKEN." : `answered ${response.status}: ${await response.text()}`;
  throw new QuireError("UPSTREAM_FAILED", `Discord ${problem}`);
}

/** A sentence for each key that belongs to another application than the bot token does. */
export function mismatchedKeys(settings: DiscordSettings, application: DiscordApplication): string[] {
  const right = [
    ["DISCORD_APPLICATION_ID", application.id],
    ["DISCORD_PUBLIC_KEY", application.verify_key],
  ] as const;
  const wrong = right.filter(([name, value]) => settings[name]?.toLowerCase() !== value);
  return wrong.map(([name, value]) => `${name} is not that of the bot token's application, which is ${value}.`);
}
