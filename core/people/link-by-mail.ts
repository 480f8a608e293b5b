import { html } from "hono/html";
import { type Env, isLocal } from "../env.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { hasMailProvider, sendEmail } from "../notifications/index.ts";
import { formatDuration, spendRate } from "../rate-limit.ts";
import type { Scope } from "../scope.ts";
import { issueLink, issueSignInLink } from "./links.ts";
import type { IssuedLink } from "./schemas.ts";
import { getSignUpPolicy, welcomes } from "./sign-up.ts";
import { findUser } from "./users.ts";

const { linksPerEmail, signInWindowMs, requestedLinkMs } = limits.people;
const LINK_RATE = { name: "links for this address", most: linksPerEmail, windowMs: signInWindowMs };

export interface LinkRequest {
  email: string;
  /** What the workspace is called, for the mail. */
  siteName: string;
  next?: string;
}

export function canMailLinks(env: Env): boolean {
  return hasMailProvider(env) ? Boolean(env.QUIRE_MAIL_FROM) : isLocal(env);
}

/** Mails a link if the address may sign in. Neither its result nor its duration tells whether it did. */
export async function requestLink(scope: Scope, request: LinkRequest): Promise<void> {
  if (!canMailLinks(scope.env)) {
    const advice = "Set QUIRE_MAIL_FROM, and QUIRE_RESEND_API_KEY or QUIRE_POSTMARK_TOKEN.";
    throw new QuireError("NOT_CONFIGURED", `Signing in by email needs a mail provider. ${advice}`);
  }
  await spendRate(scope, LINK_RATE, request.email);
  const mailing = mailLink(scope, request);
  // Only the local outbox is waited for, so that the mail is there when a developer looks.
  if (hasMailProvider(scope.env)) scope.defer(mailing);
  else await mailing;
}

async function linkFor(scope: Scope, { email, next }: LinkRequest): Promise<IssuedLink | undefined> {
  const user = await findUser(scope, "email", email);
  if (user) return issueSignInLink(scope, user, next, requestedLinkMs);
  const isWelcome = welcomes(await getSignUpPolicy(scope), email);
  return isWelcome ? issueLink(scope, { kind: "sign-up", email, next }, requestedLinkMs) : undefined;
}

async function mailLink(scope: Scope, request: LinkRequest): Promise<void> {
  const link = await linkFor(scope, request);
  if (!link) return;
  const subject = `Sign in to ${request.siteName}`;
  const note = `The link works once, for ${formatDuration(requestedLinkMs)}. If you did not ask for it, ignore this mail.`;
  const { provider } = await sendEmail(scope, {
    to: request.email,
    subject,
    text: `${subject}:\n\n${link.url}\n\n${note}\n`,
    html: String(await html`<p><a href="${link.url}">${subject}</a></p><p>${note}</p>`),
  });
  if (provider === "outbox") console.log(`Sign-in link for ${request.email}: ${link.url}`);
}
