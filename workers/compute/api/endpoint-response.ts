import * as z from "zod";
import { QuireError } from "../../../core/errors.ts";
import type { Run } from "../../../core/functions/runs.ts";
import { errorResponse } from "../../http/error-response.ts";
import { RETURNED_FAILURE } from "../run/ending.ts";

/** A result in this shape is the response itself. */
const responseSchema = z.strictObject({
  statusCode: z.int().min(200).max(599),
  headers: z.record(z.string().regex(/^[\w-]+$/), z.string().regex(/^[ -~]*$/)).optional(),
  body: z.unknown().optional(),
});

const WITHOUT_BODY = [204, 205, 304];
/** An endpoint shares its origin with Quire's pages, so it may not act on their cookies or run script beside them. */
const NOT_SET =
  /^(?:set-cookie|clear-site-data|service-worker-allowed|content-(?:length|encoding)|transfer-encoding)$/i;

export function endpointResponse(run: Run): Response {
  const response = responseOf(run);
  response.headers.set("Quire-Execution-Id", run.executionId);
  response.headers.set("Content-Security-Policy", "sandbox");
  response.headers.set("X-Content-Type-Options", "nosniff");
  if (!response.headers.has("Cache-Control")) response.headers.set("Cache-Control", "no-store");
  return response;
}

function responseOf({ status, errorCode, result, executionId }: Run): Response {
  if (errorCode === RETURNED_FAILURE) return Response.json(result, { status: 422 });
  if (status !== "completed") {
    // The caller may be a stranger, so the error itself stays in the run.
    const what = status === "timeout" ? "timed out" : "failed";
    return errorResponse(new QuireError("UPSTREAM_FAILED", `The function ${what}. Its run is ${executionId}.`));
  }

  const given = responseSchema.safeParse(result).data;
  if (!given) return Response.json(result);
  const { statusCode, body } = given;
  const init = {
    status: statusCode,
    headers: Object.entries(given.headers ?? {}).filter(([name]) => !NOT_SET.test(name)),
  };
  if (body === undefined || WITHOUT_BODY.includes(statusCode)) return new Response(null, init);
  return typeof body === "string" ? new Response(body, init) : Response.json(body, init);
}
