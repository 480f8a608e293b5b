import * as z from "zod";
import { requireAccess } from "../../../core/access.ts";
import { QuireError } from "../../../core/errors.ts";
import { limitOf } from "../../../core/functions/settings.ts";
import type { Scope } from "../../../core/scope.ts";
import { findTrigger, requireEnabled } from "../../../core/triggers/lookup.ts";
import { verifySignature } from "../../../core/triggers/signature.ts";
import { policyOf } from "../../../core/triggers/types/endpoint.ts";
import { addressOf, HTTP_METHODS } from "../../../core/triggers/types/http-trigger.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";
import { readBody } from "../../http/body.ts";
import { identify } from "../../http/identify.ts";
import { leaseRate } from "../capability/rates.ts";
import { type Firing, fireAndQueue, fireAndWait } from "../run/triggered.ts";
import { endpointResponse } from "./endpoint-response.ts";
import { describeRequest } from "./inbound-request.ts";

/** Checks a request from outside against its trigger. Whatever is refused here leaves no run. */
async function receive(
  scope: Scope,
  type: "http-trigger" | "endpoint",
  path: string,
  request: Request,
): Promise<Firing> {
  const trigger = await findTrigger(scope, addressOf(type, path), "address");
  if (!trigger) throw new QuireError("NOT_FOUND", `No trigger listens at "${path}".`);
  const { metadata } = trigger;
  // Link previews and crawlers send GET, which should not start a webhook's work unless it asks for that.
  const methods: readonly string[] =
    metadata.allowedMethods ?? (type === "endpoint" ? HTTP_METHODS : HTTP_METHODS.slice(1));
  if (!methods.includes(request.method)) throw new QuireError("METHOD_NOT_ALLOWED", `Use ${methods.join(" or ")}.`);

  const isOpen = type === "http-trigger" || policyOf(metadata).accessMode === "public";
  const viewer = isOpen ? null : await identify(request, scope.workspace);
  if (!isOpen) requireAccess(policyOf(metadata), viewer);
  const body = await readBody(request, limitOf(scope.env, "payloadBytes"));
  const deliveryKey = metadata.signature && (await verifySignature(metadata.signature, request.headers, body));
  requireEnabled(trigger);

  const described = await describeRequest(scope.workspace, request, path, body, viewer);
  await leaseRate(scope, "inboundRequestsPerMinute", 1);
  return { trigger, cause: { kind: "http", ...described }, deliveryKey };
}

export const inboundRoutes: ApiRoute[] = HTTP_METHODS.flatMap((method) => [
  route({
    method,
    path: "/http-trigger/:path{.+}",
    aliases: ["/webhook/:path{.+}"],
    summary: "Queue a run of the HTTP trigger at this path",
    open: true,
    status: 202,
    answer: z.object({ status: z.literal("queued") }),
    async handle({ scope, params, request }) {
      const { executionId } = await fireAndQueue(scope, await receive(scope, "http-trigger", params.path, request));
      return Response.json({ status: "queued" }, { status: 202, headers: { "Quire-Execution-Id": executionId } });
    },
  }),
  route({
    method,
    path: "/endpoints/:path{.+}",
    summary: "Run the endpoint at this path, and answer with what it returns",
    open: true,
    handle: async ({ scope, params, request }) =>
      endpointResponse(await fireAndWait(scope, await receive(scope, "endpoint", params.path, request))),
  }),
]);
