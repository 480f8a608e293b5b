import { Hono } from "hono";
import { QuireError } from "../../../core/errors.ts";
import { startAdminSession } from "../../../core/people/sessions.ts";
import { isAdminToken } from "../../http/identify.ts";
import { type Attempt, attemptOf, countAttempt, enter, pathFor, readField } from "./attempt.ts";
import { orElse, screen } from "./screen.tsx";

const PATH = "/_/sign-in/admin";

/** Trades the admin token for a browser session, so that a new deployment can be entered before it has users. */
export const admin = new Hono();

admin.get(PATH, async ({ req }) => tokenScreen(await attemptOf(req.raw)));

admin.post(PATH, async ({ req }) => {
  const attempt = await attemptOf(req.raw);
  return orElse(
    async () => {
      const token = await readField(req.raw, "token");
      await countAttempt(attempt);
      if (!isAdminToken(token.trim())) throw new QuireError("UNAUTHORIZED", "That is not the admin token.");
      return enter(attempt, "admin", await startAdminSession(attempt.scope.env));
    },
    (failure) => tokenScreen(attempt, failure),
  );
});

function tokenScreen(attempt: Attempt, failure?: QuireError): Promise<Response> {
  const content = (
    <>
      <form class="stack" method="post" action={pathFor(attempt, PATH)}>
        <div class="field">
          <label for="token">Admin token</label>
          <input id="token" name="token" type="password" autocomplete="current-password" required />
        </div>
        <button class="button primary" type="submit">
          Sign in
        </button>
      </form>
      <p class="muted">
        <a href={pathFor(attempt)}>Sign in another way</a>
      </p>
    </>
  );
  return screen(attempt, "Sign in as the administrator", content, failure);
}
