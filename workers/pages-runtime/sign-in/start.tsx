import { Hono } from "hono";
import { isLocal } from "../../../core/env.ts";
import { invalid, type QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { hasMailProvider } from "../../../core/notifications/index.ts";
import { canMailLinks, requestLink } from "../../../core/people/link-by-mail.ts";
import { emailSchema } from "../../../core/people/schemas.ts";
import { formatDuration } from "../../../core/rate-limit.ts";
import { type Attempt, attemptOf, countAttempt, pathFor, readField } from "./attempt.ts";
import { configuredProviders } from "./providers/index.ts";
import { orElse, screen } from "./screen.tsx";

/** The first screen, with each way in that is set up, and the request for a link by mail. */
export const start = new Hono();

start.get("/_/sign-in", async ({ req }) => startScreen(await attemptOf(req.raw)));

start.post("/_/sign-in", async ({ req }) => {
  const attempt = await attemptOf(req.raw);
  const typed = await readField(req.raw, "email");
  return orElse(
    async () => {
      const email = emailSchema.safeParse(typed).data;
      if (!email) throw invalid({ field: "", message: "Enter an email address, like name@example.com." });
      await countAttempt(attempt);
      await requestLink(attempt.scope, { email, siteName: attempt.site.name, next: attempt.next });
      return sentScreen(attempt);
    },
    (failure) => startScreen(attempt, typed, failure),
  );
});

function startScreen(attempt: Attempt, email = "", failure?: QuireError): Promise<Response> {
  const { env } = attempt.scope;
  const providers = configuredProviders(env);
  const canMail = canMailLinks(env);
  const content = (
    <>
      {providers.map((provider) => (
        <a class="button" href={pathFor(attempt, `/_/sign-in/${provider.key}`)}>
          Continue with {provider.label(env)}
        </a>
      ))}
      {providers.length > 0 && canMail && <p class="divider">or</p>}
      {canMail && (
        <form class="stack" method="post" action={pathFor(attempt)}>
          <div class="field">
            <label for="email">Email address</label>
            <input id="email" name="email" type="email" autocomplete="email" value={email} required />
          </div>
          <button class="button primary" type="submit">
            Email me a sign-in link
          </button>
        </form>
      )}
      {providers.length === 0 && !canMail && (
        <p class="notice info">Neither mail nor single sign-on is set up here. Ask an admin for a sign-in link.</p>
      )}
      <p class="muted">
        <a href={pathFor(attempt, "/_/sign-in/admin")}>Use the admin token</a>
      </p>
    </>
  );
  return screen(attempt, "Sign in", content, failure);
}

// Every address gets these same bytes.
function sentScreen(attempt: Attempt): Promise<Response> {
  const { env } = attempt.scope;
  const content = (
    <>
      <p>
        If that address may sign in here, a link is on its way. It works once, for{" "}
        {formatDuration(limits.people.requestedLinkMs)}.
      </p>
      {isLocal(env) && !hasMailProvider(env) && (
        <p class="notice info">No mail provider is set, so look in the terminal or the outbox.</p>
      )}
      <a class="button" href={pathFor(attempt)}>
        Use another address
      </a>
    </>
  );
  return screen(attempt, "Check your email", content);
}
