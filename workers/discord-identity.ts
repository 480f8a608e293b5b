import { env } from "cloudflare:workers";
import config from "quire:app/config";
import type { APIInteraction } from "discord-api-types/v10";
import { limits } from "../core/limits/index.ts";
import { type DiscordServer, withServerRoles } from "../core/people/discord-roles.ts";
import { issueLink } from "../core/people/links.ts";
import type { IssuedLink } from "../core/people/schemas.ts";
import { findUser, viewerOf } from "../core/people/users.ts";
import type { Scope } from "../core/scope.ts";
import type { Viewer } from "../core/viewer.ts";

/** The parts of a verified interaction that say who made it, and where. */
export type Interactor = Pick<APIInteraction, "guild_id" | "member" | "user">;

/** The server whose roles count in a workspace. Only the app's own workspace has one. */
export function discordServerOf(workspace: string): DiscordServer | undefined {
  const guildId = config.discord?.guildId ?? env.DISCORD_GUILD_ID;
  if (!guildId || workspace !== config.workspace) return undefined;
  const roles = new Map(Object.entries(config.discord?.roles ?? {}).map(([id, granted]) => [id, [granted].flat()]));
  for (const pair of env.QUIRE_DISCORD_ROLES?.split(",") ?? []) {
    const [id, role] = pair.split("=").map((part) => part.trim());
    if (id && role) roles.set(id, [...(roles.get(id) ?? []), role]);
  }
  return { guildId, roles };
}

function discordUserOf({ member, user }: Interactor): NonNullable<Interactor["user"]> {
  const found = member?.user ?? user;
  if (!found) throw new Error("The interaction has no user.");
  return found;
}

/** Who made an interaction, or `null` for a stranger. One read, and nothing is stored. */
export async function viewerForDiscordUser(scope: Scope, interaction: Interactor): Promise<Viewer | null> {
  const { id, username, global_name } = discordUserOf(interaction);
  const { guild_id: guildId, member } = interaction;
  const user = await findUser(scope, "discordId", id);
  const roleIds = member && guildId ? [guildId, ...member.roles] : [];
  const seen = { discordId: id, name: global_name ?? username, guildId, roleIds };
  return withServerRoles(user ? viewerOf(user) : null, seen, discordServerOf(scope.workspace));
}

/** A link that connects the Discord user to the account that they sign in with. Show it to them alone. */
export function connectDiscordLink(scope: Scope, interaction: Interactor): Promise<IssuedLink> {
  const { id, username } = discordUserOf(interaction);
  return issueLink(scope, { kind: "connect-discord", discordId: id, username }, limits.people.requestedLinkMs);
}
