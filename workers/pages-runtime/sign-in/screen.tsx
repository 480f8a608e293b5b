import type { Child, FC } from "hono/jsx";
import { QuireError } from "../../../core/errors.ts";
import { reportFailure } from "../../http/error-response.ts";
import { barePage } from "../html/bare-page.tsx";
import { type Attempt, pathFor } from "./attempt.ts";

/** A failure sets the status, and is shown above the content. */
export function screen(attempt: Attempt, title: string, content: Child, failure?: QuireError): Promise<Response> {
  const headers = failure?.retryAfter === undefined ? undefined : { "Retry-After": String(failure.retryAfter) };
  return barePage(
    { title, shell: attempt.site, status: failure?.status, headers },
    <div class="stack">
      {failure && (
        <p class="notice error" role="alert">
          {failure.message}
        </p>
      )}
      {content}
    </div>,
  );
}

/** Runs a step of signing in. If it is refused, the person gets a screen that says why, and a way on. */
export async function orElse(
  step: () => Promise<Response>,
  onRefusal: (failure: QuireError) => Promise<Response>,
): Promise<Response> {
  try {
    return await step();
  } catch (thrown) {
    if (!(thrown instanceof QuireError)) throw thrown;
    return onRefusal(reportFailure(thrown).error);
  }
}

export function deadEnd(attempt: Attempt, failure: QuireError): Promise<Response> {
  const back = (
    <a class="button" href={pathFor(attempt)}>
      Back to sign-in
    </a>
  );
  return screen(attempt, "That did not sign you in", back, failure);
}

/** A form of one button, which a browser or any HTTP client can submit. */
export function Confirm({ action, children }: { action: string; children: Child }): ReturnType<FC> {
  return (
    <form class="stack" method="post" action={action}>
      <button class="button primary" type="submit">
        {children}
      </button>
    </form>
  );
}
