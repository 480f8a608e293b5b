import * as z from "zod";
import { runSchema } from "../../../core/functions/runs.ts";
import { pagedSchema } from "../../../core/paging.ts";
import {
  createTrigger,
  deleteTrigger,
  getTrigger,
  listTriggers,
  triggerChangesSchema,
  triggerInputSchema,
  triggerQuerySchema,
  triggerSchema,
  updateTrigger,
} from "../../../core/triggers/triggers.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";
import { fireAndQueue, fireAndWait, firingByHand } from "../run/triggered.ts";
import { payloadSchema, takingPayload } from "./shared.ts";

const executeSchema = z.object({
  params: payloadSchema.optional(),
  payload: payloadSchema.optional().describe("The same as params."),
  wait: z.boolean().default(true).describe("If false, the answer is a pending run."),
});

export const triggerRoutes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/function-triggers",
    summary: "Create a trigger",
    body: triggerInputSchema,
    answer: triggerSchema,
    status: 201,
    handle: ({ scope, body }) => createTrigger(scope, body),
  }),
  route({
    method: "GET",
    path: "/function-triggers",
    summary: "List the triggers",
    query: triggerQuerySchema,
    answer: pagedSchema(triggerSchema),
    handle: ({ scope, query }) => listTriggers(scope, query),
  }),
  route({
    method: "GET",
    path: "/function-triggers/:id",
    summary: "Get a trigger, by id or name",
    answer: triggerSchema,
    handle: ({ scope, params }) => getTrigger(scope, params.id),
  }),
  ...(["PATCH", "PUT"] as const).map((method) =>
    route({
      method,
      path: "/function-triggers/:id",
      summary: "Change the fields of a trigger that the body names",
      body: triggerChangesSchema,
      answer: triggerSchema,
      handle: ({ scope, params, body }) => updateTrigger(scope, params.id, body),
    }),
  ),
  route({
    method: "DELETE",
    path: "/function-triggers/:id",
    summary: "Delete a trigger",
    handle: ({ scope, params }) => deleteTrigger(scope, params.id),
  }),
  ...(["POST", "PATCH"] as const).flatMap((method) => [
    route({
      method,
      path: "/function-triggers/:id/pause",
      summary: "Pause a trigger",
      answer: triggerSchema,
      handle: ({ scope, params }) => updateTrigger(scope, params.id, { enabled: false }),
    }),
    route({
      method,
      path: "/function-triggers/:id/resume",
      summary: "Resume a trigger",
      answer: triggerSchema,
      handle: ({ scope, params }) => updateTrigger(scope, params.id, { enabled: true }),
    }),
  ]),
  takingPayload(
    route({
      method: "POST",
      path: "/function-triggers/:id/execute",
      summary: "Run a trigger's function with the trigger's parameters",
      body: executeSchema,
      answer: runSchema,
      async handle({ scope, params, body }) {
        const firing = await firingByHand(scope, params.id, body.params ?? body.payload ?? {});
        return body.wait ? fireAndWait(scope, firing) : fireAndQueue(scope, firing);
      },
    }),
  ),
];
