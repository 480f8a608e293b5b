import * as oauth from "oauth4webapi";
import type { Env } from "../../../../core/env.ts";
import { limits } from "../../../../core/limits/index.ts";
import { admitOutsideAccount } from "../../../../core/people/outside-accounts.ts";
import type { Connection, IdentityProvider } from "./provider.ts";
import { requestOptions } from "./request-options.ts";

export const oidc: IdentityProvider = {
  key: "oidc",
  label: (env) => env.QUIRE_OIDC_NAME ?? "single sign-on",
  isConfigured: (env) => Boolean(env.QUIRE_OIDC_ISSUER && env.QUIRE_OIDC_CLIENT_ID),

  async connect({ env }) {
    const server = await discover(env);
    return {
      server,
      client: { client_id: env.QUIRE_OIDC_CLIENT_ID ?? "" },
      authentication: authenticationFor(server, env.QUIRE_OIDC_CLIENT_SECRET),
      scopes: ["openid", "email", "profile"],
    };
  },

  async admit(scope, connection, tokens) {
    const claims = await claimsOf(scope.env, connection, tokens);
    const { email, email_verified: verified, name, sub } = claims;
    // Some providers send the flag as text, and some, which only issue addresses of their own, not at all.
    const isVerified =
      verified === undefined ? scope.env.QUIRE_OIDC_TRUST_EMAIL === "true" : String(verified) === "true";
    const user = await admitOutsideAccount(scope, {
      key: "oidcSubject",
      id: `${connection.server.issuer}#${sub}`,
      name: typeof name === "string" ? name : undefined,
      verifiedEmail: isVerified && typeof email === "string" ? email : undefined,
    });
    return user && { user };
  },
};

// Remembered, since any visitor can start a sign-in and each start would otherwise call the provider.
let discovered: { server: oauth.AuthorizationServer; until: number } | undefined;

async function discover(env: Env): Promise<oauth.AuthorizationServer> {
  if (discovered && discovered.until > Date.now()) return discovered.server;
  const issuer = new URL(env.QUIRE_OIDC_ISSUER ?? "");
  const server = await oauth.processDiscoveryResponse(
    issuer,
    await oauth.discoveryRequest(issuer, requestOptions(env)),
  );
  discovered = { server, until: Date.now() + limits.people.discoveryMs };
  return server;
}

function authenticationFor(server: oauth.AuthorizationServer, secret: string | undefined): oauth.ClientAuth {
  if (!secret) return oauth.None();
  const takesBasic = server.token_endpoint_auth_methods_supported?.includes("client_secret_basic") ?? true;
  return takesBasic ? oauth.ClientSecretBasic(secret) : oauth.ClientSecretPost(secret);
}

/** A provider may leave the address out of the ID token and give it on request. */
async function claimsOf(
  env: Env,
  { server, client }: Connection,
  tokens: oauth.TokenEndpointResponse,
): Promise<oauth.IDToken | oauth.UserInfoResponse> {
  const claims = oauth.getValidatedIdTokenClaims(tokens);
  if (!claims) throw new Error("The provider sent no ID token.");
  const isComplete = claims.email !== undefined && claims.email_verified !== undefined;
  if (isComplete || !server.userinfo_endpoint) return claims;
  const response = await oauth.userInfoRequest(server, client, tokens.access_token, requestOptions(env));
  const info = await oauth.processUserInfoResponse(server, client, claims.sub, response);
  return info.email === undefined ? claims : info;
}
