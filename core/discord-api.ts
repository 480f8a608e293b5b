import { type Env, isLocal } from "./env.ts";

export function discordApiUrl(env: Env, path: string): string {
  return (env.DISCORD_API_URL ?? "https://discord.com/api/v10").replace(/\/+$/, "") + path;
}

/** Whether Discord's settings are those of the local stand-in, and not the developer's own. */
export function usesPlayground(env: Env): boolean {
  return isLocal(env) && env.QUIRE_PLAYGROUND !== undefined;
}
