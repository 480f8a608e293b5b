import { Hono } from "hono";
import type { LinkPurpose } from "../../../core/db/schema/people.ts";
import { QuireError } from "../../../core/errors.ts";
import { peekLink, spendLink, spentLink } from "../../../core/people/links.ts";
import { requireUnconnected } from "../../../core/people/outside-accounts.ts";
import type { User } from "../../../core/people/schemas.ts";
import { findUser, updateUser } from "../../../core/people/users.ts";
import { identify } from "../../http/identify.ts";
import { type Attempt, attemptOf, pathFor, redirect } from "./attempt.ts";
import { Confirm, orElse, screen } from "./screen.tsx";

type Connection = Extract<LinkPurpose, { kind: "connect-discord" }>;

/** Connects the Discord user who was given a link to the user who opens it and agrees. */
export const connect = new Hono();

connect.on(["GET", "POST"], "/_/connect/:workspace/:secret", async ({ req }) => {
  const { workspace, secret } = req.param();
  const attempt = await attemptOf(req.raw, { workspace, next: req.path });
  const { scope } = attempt;
  return orElse(
    async () => {
      const connection = await peekLink(scope, secret);
      if (connection.kind !== "connect-discord") throw spentLink();
      const viewer = await identify(req.raw, workspace);
      const user = viewer && (await findUser(scope, "id", viewer.id));
      if (!user) return redirect(pathFor(attempt));

      await requireFree(attempt, user, connection);
      if (req.method !== "POST") return confirmScreen(attempt, user, connection);
      await spendLink(scope, secret);
      await updateUser(scope, user.id, { discordId: connection.discordId });
      return doneScreen(attempt, user, connection);
    },
    (failure) => screen(attempt, "Discord was not connected", null, failure),
  );
});

async function requireFree({ scope }: Attempt, user: User, { discordId }: Connection): Promise<void> {
  requireUnconnected(user, { key: "discordId", id: discordId });
  const holder = await findUser(scope, "discordId", discordId);
  if (holder && holder.id !== user.id) {
    throw new QuireError("CONFLICT", "This Discord account is already connected to another user.");
  }
}

// Anyone can pass their own link on, so the screen says plainly whom it would let in.
function confirmScreen(attempt: Attempt, user: User, { username, discordId }: Connection): Promise<Response> {
  const content = (
    <>
      <p>
        The Discord user <strong>@{username}</strong> (id {discordId}) will be able to see and do all that{" "}
        <strong>{user.email}</strong> can.
      </p>
      <p class="notice info">Go on only if that Discord user is you. If someone sent you this link, close the page.</p>
      <Confirm action={attempt.next}>Connect @{username}</Confirm>
      <p class="muted">
        <a href={pathFor(attempt)}>Sign in as someone else</a>
      </p>
    </>
  );
  return screen(attempt, "Connect your Discord account", content);
}

function doneScreen(attempt: Attempt, user: User, { username }: Connection): Promise<Response> {
  const content = (
    <p class="notice success">
      @{username} is now {user.email}. Go back to Discord and run the command again.
    </p>
  );
  return screen(attempt, "Discord is connected", content);
}
