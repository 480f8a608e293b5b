import { errorResponse, reportFailure } from "../../http/error-response.ts";
import { failurePage } from "./failure-page.tsx";
import { redirectResponse } from "./responses.ts";
import { signInHref } from "./shell/account.tsx";

/** A designed page for a browser, or a way to sign in. Any other client gets the JSON error. */
export function failureResponse(thrown: unknown, request: Request): Response | Promise<Response> {
  if (!request.headers.get("Accept")?.includes("text/html")) return errorResponse(thrown);

  const { error, requestId } = reportFailure(thrown);
  const { pathname, search } = new URL(request.url);
  const workspace = pathname.match(/^\/(?:_\/(?:files|console)\/)?([a-z0-9][^/]*)/)?.[1];
  // Signing in would not mend a wrong token, and sign-in's own screens must not lead back to themselves.
  const canSignIn = !request.headers.has("Authorization") && !pathname.startsWith("/_/sign-in");
  if (error.status === 401 && canSignIn) return redirectResponse(request, signInHref(workspace, pathname + search));
  return failurePage(error, requestId, workspace);
}
