import type * as oauth from "oauth4webapi";
import type { Env } from "../../../../core/env.ts";
import type { SignedIn } from "../../../../core/people/sessions.ts";
import type { Scope } from "../../../../core/scope.ts";

/** What oauth4webapi needs to talk to one provider. */
export interface Connection {
  server: oauth.AuthorizationServer;
  client: oauth.Client;
  authentication: oauth.ClientAuth;
  scopes: string[];
}

/** A service that says who someone is, by OAuth's authorisation code flow. */
export interface IdentityProvider {
  /** Its routes are `/_/sign-in/<key>` and `/_/sign-in/<key>/callback`. */
  key: string;
  label(env: Env): string;
  isConfigured(env: Env): boolean;
  connect(scope: Scope): Promise<Connection>;
  /** Whom the tokens let in, if anyone. */
  admit(scope: Scope, connection: Connection, tokens: oauth.TokenEndpointResponse): Promise<SignedIn | undefined>;
}
