import * as z from "zod";
import { readOnly } from "../../../../core/db/definitions.ts";
import { pagedSchema, pageOf, pagingSchema } from "../../../../core/paging.ts";
import { pagingShape, queryFromJson } from "../../../../core/queries/json-form.ts";
import { queryRecordsAsJson } from "../../../../core/queries/list.ts";
import * as saved from "../../../../core/queries/saved.ts";
import { jsonObjectSchema } from "../../../../core/records/json.ts";
import { type ApiRoute, route } from "../../../http/api-route.ts";
import { jsonResponse, listAnswer } from "./queries.ts";

const answer = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string().nullable(),
  collectionId: z.string(),
  query: jsonObjectSchema,
  variables: z.array(z.string()),
  createdAt: z.string(),
  updatedAt: z.string(),
});

const routes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/queries",
    summary: "Save a query",
    body: saved.savedQueryInputSchema,
    answer,
    status: 201,
    handle: ({ scope, body }) => saved.createSavedQuery(scope, body),
  }),
  route({
    method: "GET",
    path: "/queries",
    summary: "List the saved queries",
    query: pagingSchema,
    answer: pagedSchema(answer),
    handle: async ({ scope, query }) => pageOf(await saved.listSavedQueries(scope), query),
  }),
  route({
    method: "GET",
    path: "/queries/:id",
    summary: "Read a saved query",
    answer,
    handle: ({ scope, params }) => saved.getSavedQuery(scope, params.id),
  }),
  ...(["PATCH", "PUT"] as const).map((method) =>
    route({
      method,
      path: "/queries/:id",
      summary: "Change a saved query",
      body: saved.savedQueryChangeSchema,
      answer,
      handle: ({ scope, params, body }) => saved.updateSavedQuery(scope, params.id, body),
    }),
  ),
  route({
    method: "DELETE",
    path: "/queries/:id",
    summary: "Delete a saved query",
    handle: ({ scope, params }) => saved.deleteSavedQuery(scope, params.id),
  }),
  route({
    method: "POST",
    path: "/queries/:id/execute",
    summary: "Run a saved query",
    body: z.strictObject({ variables: jsonObjectSchema.optional(), ...pagingShape }),
    answer: listAnswer,
    handle: ({ scope, params, body: { variables = {}, ...paging } }) =>
      readOnly(scope, async (scope) => {
        const found = await saved.getSavedQuery(scope, params.id);
        const query = { ...saved.fillSavedQuery(found, variables), ...queryFromJson(paging) };
        return jsonResponse(await queryRecordsAsJson(scope, found.collectionId, query));
      }),
  }),
];

export const savedQueryRoutes: ApiRoute[] = routes.map((entry) => ({
  ...entry,
  aliases: ["/saved-queries", "/smart-queries"].map((base) => entry.path.replace("/queries", base)),
}));
