import { eq } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { credentials, type DiscordMembership } from "../db/schema/people.ts";
import { discordApiUrl } from "../discord/api.ts";
import type { Env } from "../env.ts";
import { limits } from "../limits/index.ts";
import { unseal } from "../secrets.ts";
import type { Viewer } from "../viewer.ts";
import type { Holder } from "./credentials.ts";

/** The one Discord server whose roles count. */
export interface DiscordServer {
  guildId: string;
  /** Quire roles, by the id of the Discord role that grants them. The server's own id stands for every member. */
  roles: ReadonlyMap<string, readonly string[]>;
}

/** A Discord user, as seen in one server or, without `guildId`, outside any. */
export interface DiscordMember {
  discordId: string;
  name: string;
  guildId?: string;
  roleIds: readonly string[];
}

/**
 * Adds what a member's server roles grant to their user, for this one request. A member who has such a role
 * needs no account: they act as `discord:<id>`, in Discord and in a browser alike, for as long as they have it.
 */
export function withServerRoles(
  user: Viewer | null,
  member: DiscordMember,
  server: DiscordServer | undefined,
): Viewer | null {
  const isOurs = server !== undefined && member.guildId === server.guildId;
  const granted = isOurs ? member.roleIds.flatMap((id) => server.roles.get(id) ?? []) : [];
  if (granted.length === 0) return user;
  const person: Viewer = user ?? {
    kind: "user",
    id: `discord:${member.discordId}`,
    email: null,
    name: member.name,
    roles: [],
  };
  return { ...person, roles: [...new Set([...person.roles, ...granted])] };
}

/** Asks Discord for the roles that the holder of an OAuth token has in a server, the one for all members included. */
export async function fetchRoleIds(env: Env, guildId: string, accessToken: string): Promise<string[]> {
  const response = await fetch(discordApiUrl(env, `/users/@me/guilds/${guildId}/member`), {
    headers: { Authorization: `Bearer ${accessToken}` },
    signal: AbortSignal.timeout(limits.people.providerTimeoutMs),
  });
  const hasLeftOrRevoked = [401, 403, 404].includes(response.status);
  if (hasLeftOrRevoked) return [];
  if (!response.ok) throw new Error(`Discord answered HTTP ${response.status} when asked for a member's roles.`);
  return [guildId, ...z.object({ roles: z.array(z.string()) }).parse(await response.json()).roles];
}

/** Whom a session stands for. Discord tells nobody when a role is taken away, so now and then it is asked. */
export async function viewerOfSession(
  env: Env,
  session: Holder,
  server: DiscordServer | undefined,
): Promise<Viewer | null> {
  const { user, discord, hash } = session;
  if (!discord || discord.guildId !== server?.guildId) return user;
  if (discord.recheckAt > Date.now()) return withServerRoles(user, discord, server);

  const renewed = { ...discord, ...(await recheck(env, discord)) };
  await database(env).update(credentials).set({ discord: renewed }).where(eq(credentials.hash, hash));
  return withServerRoles(user, renewed, server);
}

async function recheck(
  env: Env,
  membership: DiscordMembership,
): Promise<Pick<DiscordMembership, "roleIds" | "recheckAt">> {
  try {
    const roleIds = await fetchRoleIds(env, membership.guildId, await unseal(env, membership.accessToken));
    return { roleIds, recheckAt: Date.now() + limits.people.discordRolesMs };
  } catch (error) {
    console.error("A session's Discord roles could not be checked, so for now it has none:", error);
    return { roleIds: [], recheckAt: Date.now() + limits.people.discordRetryMs };
  }
}
