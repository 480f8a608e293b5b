import * as oauth from "oauth4webapi";
import * as z from "zod";
import type { DiscordMembership } from "../../../../core/db/schema/people.ts";
import { discordApiUrl } from "../../../../core/discord/api.ts";
import type { Env } from "../../../../core/env.ts";
import { limits } from "../../../../core/limits/index.ts";
import { SECOND } from "../../../../core/limits/units.ts";
import { fetchRoleIds, withServerRoles } from "../../../../core/people/discord-roles.ts";
import { admitOutsideAccount } from "../../../../core/people/outside-accounts.ts";
import { seal } from "../../../../core/secrets.ts";
import { discordServerOf } from "../../../discord-identity.ts";
import type { IdentityProvider } from "./provider.ts";
import { requestOptions } from "./request-options.ts";

const profileSchema = z.object({
  id: z.string(),
  username: z.string(),
  global_name: z.string().nullish(),
  email: z.string().nullish(),
  verified: z.boolean().nullish(),
});

export const discord: IdentityProvider = {
  key: "discord",
  label: () => "Discord",
  isConfigured: (env) => Boolean(env.DISCORD_APPLICATION_ID && env.DISCORD_CLIENT_SECRET),

  async connect({ env, workspace }) {
    const tokenEndpoint = discordApiUrl(env, "/oauth2/token");
    const { origin } = new URL(tokenEndpoint);
    return {
      server: { issuer: origin, authorization_endpoint: `${origin}/oauth2/authorize`, token_endpoint: tokenEndpoint },
      client: { client_id: env.DISCORD_APPLICATION_ID ?? "" },
      authentication: oauth.ClientSecretPost(env.DISCORD_CLIENT_SECRET ?? ""),
      scopes: ["identify", "email", ...(discordServerOf(workspace) ? ["guilds.members.read"] : [])],
    };
  },

  async admit(scope, _connection, { access_token: accessToken, expires_in: expiresIn }) {
    const { env } = scope;
    const profile = await fetchProfile(env, accessToken);
    const name = profile.global_name ?? profile.username;
    const verifiedEmail = (profile.verified && profile.email) || undefined;
    const user = await admitOutsideAccount(scope, { key: "discordId", id: profile.id, name, verifiedEmail });
    const server = discordServerOf(scope.workspace);
    if (!server) return user && { user };

    const membership: DiscordMembership = {
      v: 1,
      discordId: profile.id,
      name,
      guildId: server.guildId,
      roleIds: await fetchRoleIds(env, server.guildId, accessToken),
      recheckAt: Date.now() + limits.people.discordRolesMs,
      accessToken: await seal(env, accessToken),
    };
    if (!user && !withServerRoles(null, membership, server)) return undefined;
    // The session ends with the token, since its roles could not be checked after that.
    return { user, discord: membership, longestMs: expiresIn && expiresIn * SECOND };
  },
};

async function fetchProfile(env: Env, accessToken: string): Promise<z.output<typeof profileSchema>> {
  const url = new URL(discordApiUrl(env, "/users/@me"));
  const response = await oauth.protectedResourceRequest(accessToken, "GET", url, undefined, null, requestOptions(env));
  if (!response.ok) throw new Error(`Discord answered HTTP ${response.status} when asked who signed in.`);
  return profileSchema.parse(await response.json());
}
