import * as z from "zod";
import { environmentSchema } from "../../../core/functions/environment.ts";
import {
  createFunction,
  deleteFunction,
  functionChangesSchema,
  functionInputSchema,
  functionSchema,
  getFunction,
  listFunctions,
  updateFunction,
} from "../../../core/functions/functions.ts";
import { runSchema } from "../../../core/functions/runs.ts";
import { pagedSchema, pagingSchema } from "../../../core/paging.ts";
import { jsonObjectSchema } from "../../../core/records/json.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";
import { runFunction } from "../run/direct.ts";
import { rehearse } from "../run/dry.ts";
import { alsoAsComputeFunctions, payloadSchema, takingPayload } from "./shared.ts";

const testSchema = z.object({
  event: jsonObjectSchema.optional().describe("The event that the handler gets."),
  data: payloadSchema.optional().describe("Short for event.data."),
  executionParams: payloadSchema.optional(),
  triggerParams: jsonObjectSchema.optional(),
  context: z.object({ environment: environmentSchema.optional() }).optional(),
});

export const functionRoutes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/functions",
    summary: "Create a function",
    body: functionInputSchema,
    answer: functionSchema,
    status: 201,
    handle: ({ scope, body }) => createFunction(scope, body),
  }),
  route({
    method: "GET",
    path: "/functions",
    summary: "List the functions",
    query: pagingSchema,
    answer: pagedSchema(functionSchema),
    handle: ({ scope, query }) => listFunctions(scope, query),
  }),
  route({
    method: "GET",
    path: "/functions/:id",
    summary: "Get a function, by id or name",
    answer: functionSchema,
    handle: ({ scope, params }) => getFunction(scope, params.id),
  }),
  ...(["PATCH", "PUT"] as const).map((method) =>
    route({
      method,
      path: "/functions/:id",
      summary: "Change the fields of a function that the body names",
      body: functionChangesSchema,
      answer: functionSchema,
      handle: ({ scope, params, body }) => updateFunction(scope, params.id, body),
    }),
  ),
  route({
    method: "DELETE",
    path: "/functions/:id",
    summary: "Delete a function and its triggers",
    handle: ({ scope, params }) => deleteFunction(scope, params.id),
  }),
  takingPayload(
    route({
      method: "POST",
      path: "/functions/:id/execute",
      summary: "Run a function and wait for it",
      body: z.object({
        data: payloadSchema.default({}),
        // Ignoring this slip would run the function for real.
        dryRun: z.literal(false, "is not a setting here: for a dry run, POST to /test").optional(),
      }),
      answer: runSchema,
      handle: ({ scope, params, body }) => runFunction(scope, params.id, body.data),
    }),
  ),
  takingPayload(
    route({
      method: "POST",
      path: "/functions/:id/test",
      summary: "Run a function without saving or sending anything",
      body: testSchema,
      answer: runSchema.extend({ dryRun: z.literal(true), effects: z.array(z.unknown()) }),
      handle: ({ scope, params, body: { event, data, executionParams, triggerParams, context } }) =>
        rehearse(scope, params.id, {
          cause: { kind: "test", event: { data: data ?? executionParams ?? {}, ...event }, executionParams },
          params: triggerParams,
          environment: context?.environment,
        }),
    }),
  ),
].map(alsoAsComputeFunctions);
