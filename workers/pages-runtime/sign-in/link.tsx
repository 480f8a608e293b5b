import { Hono } from "hono";
import type { LinkPurpose } from "../../../core/db/schema/people.ts";
import { peekLink, spendLink, spentLink } from "../../../core/people/links.ts";
import { pathWithinSite } from "../../../core/people/return-path.ts";
import type { User } from "../../../core/people/schemas.ts";
import { startAdminSession, startSession } from "../../../core/people/sessions.ts";
import { admitByEmail } from "../../../core/people/sign-up.ts";
import { findUser } from "../../../core/people/users.ts";
import type { Scope } from "../../../core/scope.ts";
import { type Attempt, attemptOf, enter } from "./attempt.ts";
import { Confirm, deadEnd, orElse, screen } from "./screen.tsx";

type SignInPurpose = Exclude<LinkPurpose, { kind: "connect-discord" }>;

/** One-time links. A GET only shows a button, since mail scanners open links; its POST spends the link. */
export const link = new Hono();

link.on(["GET", "POST"], "/_/sign-in/link/:workspace/:secret", async ({ req }) => {
  const { workspace, secret } = req.param();
  const arrival = await attemptOf(req.raw, { workspace });
  return orElse(
    async () => {
      const purpose = await peekLink(arrival.scope, secret);
      if (purpose.kind === "connect-discord") throw spentLink();
      const attempt = { ...arrival, next: pathWithinSite(purpose.next) ?? arrival.next };
      return req.method === "POST" ? useLink(attempt, purpose, secret) : confirmScreen(attempt, purpose, req.path);
    },
    (failure) => deadEnd(arrival, failure),
  );
});

function confirmScreen(attempt: Attempt, purpose: SignInPurpose, path: string): Promise<Response> {
  const content = (
    <>
      <p>
        This link signs you in as <strong>{purpose.kind === "admin" ? "the administrator" : purpose.email}</strong>.
      </p>
      <Confirm action={path}>Sign in</Confirm>
    </>
  );
  return screen(attempt, "Finish signing in", content);
}

async function useLink(attempt: Attempt, purpose: SignInPurpose, secret: string): Promise<Response> {
  const { scope } = attempt;
  await spendLink(scope, secret);
  if (purpose.kind === "admin") return enter(attempt, "admin", await startAdminSession(scope.env));
  const user = await userFor(scope, purpose);
  if (!user) throw spentLink();
  return enter(attempt, `session_${scope.workspace}`, await startSession(scope, { user }));
}

async function userFor(scope: Scope, purpose: Exclude<SignInPurpose, { kind: "admin" }>): Promise<User | undefined> {
  if (purpose.kind === "sign-up") return admitByEmail(scope, purpose.email);
  const user = await findUser(scope, "id", purpose.userId);
  // A link proves an address, so it is void once the user has another.
  return user?.email === purpose.email ? user : undefined;
}
