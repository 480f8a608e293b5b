import { eq } from "drizzle-orm";
import { database } from "../../core/db/client.ts";
import { discordRegistrations } from "../../core/db/schema/discord.ts";
import { QuireError } from "../../core/errors.ts";
import type { Scope } from "../../core/scope.ts";
import { sha256 } from "../../core/secrets.ts";
import { clientSettings } from "../../sdk/discord/settings.ts";
import { callDiscord, DiscordAPIError, requireSetting, route } from "../../sdk/discord/wire/rest.ts";
import { listCommands } from "./catalogue.ts";

export interface SyncResult {
  /** Whether Discord was sent a new list. */
  changed: boolean;
  count: number;
  /** `null` for the global list. */
  guildId: string | null;
  /** Commands that were left out, and why. Absent when there are none. */
  warnings?: string[];
}

/** Registers the commands, unless they are those that were last registered in the same place. */
export async function syncCommands(
  scope: Scope,
  wish: { guildId?: string | null; force?: boolean } = {},
): Promise<SyncResult> {
  const { env } = scope;
  const warnings: string[] = [];
  const commands = await listCommands(scope, (warning) => warnings.push(warning));
  for (const warning of warnings) console.warn(warning);
  const guildId = wish.guildId === undefined ? env.DISCORD_GUILD_ID || clientSettings.guildId || null : wish.guildId;
  const applicationId = requireSetting(env, "DISCORD_APPLICATION_ID");
  const path = guildId
    ? route`/applications/${applicationId}/guilds/${guildId}/commands`
    : route`/applications/${applicationId}/commands`;

  const digest = await sha256(JSON.stringify([env.DISCORD_API_URL, commands]));
  const last = await database(env).select().from(discordRegistrations).where(eq(discordRegistrations.path, path)).get();
  const isCurrent = last?.digest === digest;
  const changed = wish.force === true || !(isCurrent || clientSettings.skipsRegistration);
  if (changed) {
    await callDiscord({ method: "PUT", path, body: commands }, env).catch((cause: unknown) => {
      throw cause instanceof DiscordAPIError ? new QuireError("UPSTREAM_FAILED", cause.message) : cause;
    });
    await database(env)
      .insert(discordRegistrations)
      .values({ path, digest })
      .onConflictDoUpdate({ target: discordRegistrations.path, set: { digest } });
  }
  return { changed, count: commands.length, guildId, ...(warnings.length > 0 && { warnings }) };
}
