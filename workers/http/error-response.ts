import { asQuireError, type QuireError } from "../../core/errors.ts";

/** Gives a failure the id that its answer and its log line share, and logs it if it is the server's fault. */
export function reportFailure(thrown: unknown): { error: QuireError; requestId: string } {
  const error = asQuireError(thrown);
  const requestId = crypto.randomUUID();
  if (error.status >= 500) console.error(`Request ${requestId} failed:`, error.cause ?? error);
  return { error, requestId };
}

export function errorResponse(thrown: unknown): Response {
  const { error, requestId } = reportFailure(thrown);
  const headers = new Headers({ "Cache-Control": "no-store" });
  if (error.status === 401) headers.set("WWW-Authenticate", "Bearer");
  if (error.retryAfter !== undefined) headers.set("Retry-After", String(error.retryAfter));
  return Response.json({ error: error.label, ...error.toJSON(), requestId }, { status: error.status, headers });
}
