import * as z from "zod";
import { getCollection } from "../../../../core/collections/load.ts";
import { readOnly } from "../../../../core/db/definitions.ts";
import { aggregateRecords, aggregationSchema } from "../../../../core/queries/aggregate.ts";
import {
  collectionRefOf,
  collectionRefShape,
  jsonQuerySchema,
  queryFromJson,
  selectionFromJson,
  selectionShape,
} from "../../../../core/queries/json-form.ts";
import { queryRecordsAsJson } from "../../../../core/queries/list.ts";
import { queryFromUrl, urlOptionsSchema } from "../../../../core/queries/url-form.ts";
import { recordSchema } from "../../../../core/records/record.ts";
import { type ApiRoute, route } from "../../../http/api-route.ts";

export const listAnswer = z.object({
  data: z.array(recordSchema),
  meta: z.object({
    total: z.int(),
    page: z.int(),
    pageSize: z.int(),
    hasMore: z.boolean(),
    nextCursor: z.string().nullable(),
  }),
});

export function jsonResponse(json: string): Response {
  return new Response(json, { headers: { "Content-Type": "application/json", "Cache-Control": "no-store" } });
}

export const queryRoutes: ApiRoute[] = [
  route({
    method: "GET",
    path: "/records/slug/:slug",
    summary: "List records. Any other parameter is a filter, such as data.total[gte]=5",
    query: urlOptionsSchema,
    answer: listAnswer,
    handle: ({ scope, params, request }) =>
      readOnly(scope, async (scope) => {
        const query = queryFromUrl(await getCollection(scope, params.slug), new URL(request.url).searchParams);
        return jsonResponse(await queryRecordsAsJson(scope, params.slug, query));
      }),
  }),
  route({
    method: "POST",
    path: "/records/query",
    summary: "List records by a JSON query",
    body: jsonQuerySchema,
    answer: listAnswer,
    handle: async ({ scope, body }) =>
      jsonResponse(await queryRecordsAsJson(scope, collectionRefOf(body, "resource"), queryFromJson(body))),
  }),
  route({
    method: "POST",
    path: "/records/aggregate",
    summary: "Count, sum or average records, in groups",
    body: z.strictObject({ ...collectionRefShape, ...selectionShape, ...aggregationSchema.shape }),
    answer: z.object({
      groups: z.array(z.object({ key: z.array(z.json()), values: z.record(z.string(), z.json()) })),
      titles: z.record(z.string(), z.string()),
    }),
    handle: ({ scope, body }) =>
      aggregateRecords(scope, collectionRefOf(body, "resource"), { ...body, ...selectionFromJson(body) }),
  }),
];
