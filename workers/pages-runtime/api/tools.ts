import { pagedSchema, pageOf, pagingSchema } from "../../../core/paging.ts";
import { historyQuerySchema } from "../../../core/tools/history.ts";
import { dequeueAction, enqueueAction, newQueuedActionSchema, queuedActionSchema } from "../../../core/tools/queue.ts";
import { runEntrySchema, toolSummarySchema } from "../../../core/tools/schemas.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";

export const toolRoutes: ApiRoute[] = [
  route({
    method: "GET",
    path: "/tools",
    summary: "List the app's pages and actions that the caller may open",
    query: pagingSchema,
    answer: pagedSchema(toolSummarySchema),
    handle: async ({ scope, query }) => pageOf(await (await import("../../tools/listing.ts")).listTools(scope), query),
  }),
  route({
    method: "GET",
    path: "/tools/runs",
    summary: "List who ran which action, with which answers and result",
    query: historyQuerySchema,
    answer: pagedSchema(runEntrySchema),
    handle: async ({ scope, query }) => (await import("../../tools/history.ts")).listRuns(scope, query),
  }),
  route({
    method: "GET",
    path: "/tools/runs/:id",
    summary: "Get one run from the history",
    answer: runEntrySchema,
    handle: async ({ scope, params }) => (await import("../../tools/history.ts")).getRun(scope, params.id),
  }),
  route({
    method: "POST",
    path: "/tools/queue",
    summary: "Leave an action for someone to start",
    body: newQueuedActionSchema,
    answer: queuedActionSchema,
    status: 201,
    handle: ({ scope, body }) => enqueueAction(scope, body),
  }),
  route({
    method: "DELETE",
    path: "/tools/queue/:id",
    summary: "Withdraw a queued action",
    handle: async ({ scope, params }) => void (await dequeueAction(scope, params.id)),
  }),
];
