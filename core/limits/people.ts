import { DAY, HOUR, MINUTE, SECOND } from "./units.ts";

export const people = {
  /** Roles that one user holds. */
  rolesPerUser: 50,
  /** A role's name. */
  roleLength: 64,
  /** An email address. */
  emailLength: 254,
  /** Tokens that one user holds at a time. */
  tokensPerUser: 100,
  /** Email domains that sign-up is open to. */
  signUpDomains: 100,
  /** How long a user stays signed in. */
  sessionMs: 30 * DAY,
  /** How long a browser stays signed in with the admin token. */
  adminSessionMs: 7 * DAY,
  /** How long a link that someone asked for, by mail or in Discord, works. */
  requestedLinkMs: 15 * MINUTE,
  /** How long a sign-in link made through the API works. */
  issuedLinkMs: 24 * HOUR,
  /** How long someone may take to sign in at Discord or an OpenID Connect provider. */
  providerVisitMs: 10 * MINUTE,
  /** How long Quire waits for one answer from such a provider. */
  providerTimeoutMs: 10 * SECOND,
  /** How long an OpenID Connect provider's description of itself is remembered. */
  discoveryMs: 10 * MINUTE,
  /** How long a browser session trusts the server roles that Discord last reported. */
  discordRolesMs: 5 * MINUTE,
  /** How long such a session goes without those roles when Discord fails to answer, before it asks again. */
  discordRetryMs: 15 * SECOND,
  /** The window in which sign-in attempts are counted. */
  signInWindowMs: 15 * MINUTE,
  /** Links that may be asked for one email address in that window. */
  linksPerEmail: 5,
  /** Sign-in attempts from one network address in that window. */
  attemptsPerClient: 60,
  /** The body of a sign-in form. */
  formBytes: 16_384,
  /** The address to go back to after signing in. A longer one leads to the workspace's home. */
  returnPathLength: 2000,
} as const;
