import { Hono } from "hono";
import * as oauth from "oauth4webapi";
import { QuireError } from "../../../core/errors.ts";
import { startSession } from "../../../core/people/sessions.ts";
import { randomToken } from "../../../core/secrets.ts";
import { clearCookie } from "../../http/cookies.ts";
import { type Attempt, attemptOf, countAttempt, enter, redirect } from "./attempt.ts";
import { PROVIDERS } from "./providers/index.ts";
import type { IdentityProvider } from "./providers/provider.ts";
import { requestOptions } from "./providers/request-options.ts";
import { deadEnd, orElse } from "./screen.tsx";
import { returningVisit, type Visit, visitCookie } from "./visit.ts";

/** The way to each identity provider and back, with a state, PKCE and, for OpenID Connect, a nonce. */
export const providerRoutes = new Hono();

for (const provider of PROVIDERS) {
  providerRoutes.get(`/_/sign-in/${provider.key}`, async ({ req }) => {
    const attempt = await attemptOf(req.raw);
    return step(attempt, provider, () => leave(attempt, provider));
  });

  providerRoutes.get(`/_/sign-in/${provider.key}/callback`, async ({ req }) => {
    const visit = await returningVisit(req.raw, provider.key);
    const attempt = await attemptOf(req.raw, visit ?? {});
    if (!visit) {
      return deadEnd(attempt, new QuireError("EXPIRED", "This sign-in took too long, or began in another browser."));
    }
    const response = await step(attempt, provider, () => arrive(attempt, provider, visit));
    response.headers.append("Set-Cookie", clearCookie(req.raw, `visit_${provider.key}`));
    return response;
  });
}

function step(attempt: Attempt, provider: IdentityProvider, work: () => Promise<Response>): Promise<Response> {
  const { env } = attempt.scope;
  const label = provider.label(env);
  return orElse(
    async () => {
      if (!provider.isConfigured(env))
        throw new QuireError("NOT_FOUND", `Signing in with ${label} is not set up here.`);
      return work().catch((thrown: unknown) => Promise.reject(explain(thrown, label)));
    },
    (failure) => deadEnd(attempt, failure),
  );
}

function explain(thrown: unknown, label: string): QuireError {
  if (thrown instanceof QuireError) return thrown;
  if (thrown instanceof oauth.AuthorizationResponseError && thrown.error === "access_denied") {
    return new QuireError("FORBIDDEN", `Signing in with ${label} was cancelled or refused.`);
  }
  if (thrown instanceof oauth.ResponseBodyError && thrown.error === "invalid_grant") {
    return new QuireError("EXPIRED", "This sign-in has expired or has already been used.");
  }
  const isProtocolError =
    thrown instanceof oauth.ResponseBodyError || thrown instanceof oauth.AuthorizationResponseError;
  const cause = isProtocolError ? `${label} answered ${thrown.error}: ${thrown.error_description ?? ""}` : thrown;
  return new QuireError("UPSTREAM_FAILED", `Signing in with ${label} failed. The log has the cause.`, { cause });
}

function callbackUrl({ scope }: Attempt, provider: IdentityProvider): string {
  return `${scope.origin}/_/sign-in/${provider.key}/callback`;
}

async function leave(attempt: Attempt, provider: IdentityProvider): Promise<Response> {
  const { scope, next, request } = attempt;
  const { server, client, scopes } = await provider.connect(scope);
  const [state, nonce, verifier] = [randomToken(), randomToken(), randomToken()];
  const parameters = {
    response_type: "code",
    client_id: client.client_id,
    redirect_uri: callbackUrl(attempt, provider),
    scope: scopes.join(" "),
    state,
    code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
    code_challenge_method: "S256",
    ...(scopes.includes("openid") && { nonce }),
  };
  const url = new URL(server.authorization_endpoint ?? "");
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  const visit = { workspace: scope.workspace, next, state, nonce, verifier };
  return redirect(url.href, await visitCookie(request, provider.key, visit));
}

async function arrive(attempt: Attempt, provider: IdentityProvider, visit: Visit): Promise<Response> {
  const { scope, request, site } = attempt;
  await countAttempt(attempt);
  const connection = await provider.connect(scope);
  const { server, client, authentication, scopes } = connection;
  const grant = oauth.validateAuthResponse(server, client, new URL(request.url), visit.state);
  const response = await oauth.authorizationCodeGrantRequest(
    server,
    client,
    authentication,
    grant,
    callbackUrl(attempt, provider),
    visit.verifier,
    requestOptions(scope.env),
  );
  const expectedNonce = scopes.includes("openid") ? visit.nonce : undefined;
  const tokens = await oauth.processAuthorizationCodeResponse(server, client, response, { expectedNonce });

  const signedIn = await provider.admit(scope, connection, tokens);
  if (!signedIn) {
    const advice = "Ask an admin to add you, and check that your email address there is verified.";
    throw new QuireError("FORBIDDEN", `That account has no access to ${site.name}. ${advice}`);
  }
  return enter(attempt, `session_${scope.workspace}`, await startSession(scope, signedIn));
}
