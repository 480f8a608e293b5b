import * as z from "zod";
import {
  collectionChangeSchema,
  collectionInputSchema,
  collectionSchema,
  presentCollection,
} from "../../../../core/collections/collection.ts";
import { createCollection } from "../../../../core/collections/create.ts";
import { deleteCollection, restoreCollection } from "../../../../core/collections/delete.ts";
import { getCollection, listCollections, listDeletedCollections } from "../../../../core/collections/load.ts";
import { acceptSuggestions, suggestProperties } from "../../../../core/collections/suggestions.ts";
import { updateCollection } from "../../../../core/collections/update.ts";
import { pagedSchema, pageOf, pagingSchema } from "../../../../core/paging.ts";
import { type ApiRoute, route } from "../../../http/api-route.ts";
import { dryRunQuery, flag } from "./options.ts";

const routes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/collections",
    summary: "Create a collection",
    query: dryRunQuery,
    body: collectionInputSchema,
    answer: collectionSchema,
    status: 201,
    handle: async ({ scope, body, query }) => presentCollection(await createCollection(scope, body, query)),
  }),
  route({
    method: "GET",
    path: "/collections",
    summary: "List the collections, or the deleted ones",
    query: pagingSchema.extend({ deleted: flag }),
    answer: pagedSchema(collectionSchema),
    async handle({ scope, query }) {
      const collections = await (query.deleted ? listDeletedCollections(scope) : listCollections(scope));
      return pageOf(collections.map(presentCollection), query);
    },
  }),
  route({
    method: "GET",
    path: "/collections/:id",
    aliases: ["/collections/slug/:id"],
    summary: "Read a collection",
    answer: collectionSchema,
    handle: async ({ scope, params }) => presentCollection(await getCollection(scope, params.id)),
  }),
  ...(["PATCH", "PUT"] as const).map((method) =>
    route({
      method,
      path: "/collections/:id",
      summary: "Change a collection, unless stored records would not fit",
      query: dryRunQuery,
      body: collectionChangeSchema,
      answer: collectionSchema,
      handle: async ({ scope, params, body, query }) =>
        presentCollection(await updateCollection(scope, params.id, body, query)),
    }),
  ),
  route({
    method: "DELETE",
    path: "/collections/:id",
    summary: "Delete a collection: until it is restored, or with hard for good",
    query: z.strictObject({ hard: flag }),
    handle: ({ scope, params, query }) => deleteCollection(scope, params.id, query),
  }),
  route({
    method: "POST",
    path: "/collections/:id/restore",
    summary: "Restore a deleted collection with its records",
    answer: collectionSchema,
    handle: async ({ scope, params }) => presentCollection(await restoreCollection(scope, params.id)),
  }),
  route({
    method: "GET",
    path: "/collections/:id/suggestions",
    summary: "List the fields that records hold and the collection does not declare",
    query: pagingSchema,
    answer: pagedSchema(z.object({ name: z.string(), type: z.string(), records: z.int(), isMixed: z.boolean() })),
    handle: async ({ scope, params, query }) => pageOf(await suggestProperties(scope, params.id), query),
  }),
  route({
    method: "POST",
    path: "/collections/:id/suggestions/accept",
    summary: "Declare suggested fields",
    body: z.strictObject({ names: z.array(z.string()).optional() }),
    answer: collectionSchema,
    handle: async ({ scope, params, body }) => presentCollection(await acceptSuggestions(scope, params.id, body.names)),
  }),
];

export const collectionRoutes: ApiRoute[] = routes.map((entry) => {
  const { path, aliases = [] } = entry;
  return {
    ...entry,
    aliases: [...aliases, ...[path, ...aliases].map((one) => one.replace("/collections", "/structures"))],
  };
});
