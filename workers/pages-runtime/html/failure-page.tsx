import type { QuireError } from "../../../core/errors.ts";
import { barePage } from "./bare-page.tsx";
import { SignOutForm } from "./shell/account.tsx";

const TITLES: Record<number, string> = {
  401: "Sign in to go on",
  403: "You don't have access",
  404: "Page not found",
  409: "Something has changed",
  410: "This has expired",
  413: "That is too large",
  429: "Too many requests",
  503: "Not set up yet",
};

export function failurePage(error: QuireError, requestId: string, workspace: string | undefined): Promise<Response> {
  const { status, retryAfter } = error;
  const title = TITLES[status] ?? (status >= 500 ? "Something went wrong" : "That didn't work");
  const headers: Record<string, string> = retryAfter === undefined ? {} : { "Retry-After": String(retryAfter) };
  return barePage(
    { title, status, headers },
    <div class="stack">
      <p>{error.message}</p>
      <div class="actions">
        <a class="button primary" href={workspace && status !== 404 ? `/${workspace}` : "/"}>
          Go to the start
        </a>
        {status === 403 && workspace && (
          <SignOutForm workspace={workspace}>
            <button type="submit" class="button">
              Use another account
            </button>
          </SignOutForm>
        )}
      </div>
      <p class="muted small">
        Error {status}
        {status >= 500 && ` · Request ${requestId}`}
      </p>
    </div>,
  );
}
