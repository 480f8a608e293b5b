import * as z from "zod";
import { getCollection } from "../../../core/collections/index.ts";
import { defaultDefinition } from "../../../core/pages/definition/defaults.ts";
import { pageSchema, pageTypeSchema } from "../../../core/pages/page-schema.ts";
import { getPage } from "../../../core/pages/pages.ts";
import { publishPage, unpublishPage, validateDefinition } from "../../../core/pages/publish.ts";
import { warningSchema } from "../../../core/pages/report.ts";
import { getVersion, listVersions, saveVersion, versionSchema } from "../../../core/pages/versions.ts";
import { pagedSchema, pagingSchema } from "../../../core/paging.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";

const definitionSchema = z.unknown().describe("The page's sections and blocks.");
const versionIdSchema = z
  .union([z.string(), z.int()])
  .transform(String)
  .optional()
  .describe("A version's id or number.");
const warningsSchema = z.array(warningSchema);

export const versionRoutes: ApiRoute[] = [
  route({
    method: "GET",
    path: "/pages/default-definition",
    summary: "Make a definition for a type of page from a collection, without saving it",
    query: z.object({ pageType: pageTypeSchema, collection: z.string() }),
    answer: z.object({ definition: definitionSchema }),
    handle: async ({ scope, query }) => ({
      definition: defaultDefinition(query.pageType, await getCollection(scope, query.collection)),
    }),
  }),
  route({
    method: "POST",
    path: "/pages/:id/versions",
    summary: "Save a definition as a new draft",
    body: z.object({ definition: definitionSchema }),
    answer: versionSchema,
    status: 201,
    handle: async ({ scope, params, body }) => saveVersion(scope, await getPage(scope, params.id), body.definition),
  }),
  route({
    method: "GET",
    path: "/pages/:id/versions",
    summary: "List a page's versions, newest first",
    query: pagingSchema,
    answer: pagedSchema(versionSchema),
    handle: async ({ scope, params, query }) => listVersions(scope, await getPage(scope, params.id), query),
  }),
  route({
    method: "GET",
    path: "/pages/:id/versions/:version",
    summary: "Get a version by its id or number",
    answer: versionSchema,
    handle: async ({ scope, params }) => getVersion(scope, await getPage(scope, params.id), params.version),
  }),
  route({
    method: "POST",
    path: "/pages/:id/validate",
    summary: "Check the newest version, another, or an unsaved definition",
    body: z.object({ versionId: versionIdSchema, definition: definitionSchema.optional() }),
    answer: z.object({
      valid: z.boolean(),
      errors: z.array(z.object({ field: z.string(), message: z.string() })),
      warnings: warningsSchema,
    }),
    async handle({ scope, params, body }) {
      const page = await getPage(scope, params.id);
      const definition = body.definition ?? (await getVersion(scope, page, body.versionId)).definition;
      return validateDefinition(scope, page, definition);
    },
  }),
  route({
    method: "POST",
    path: "/pages/:id/publish",
    summary: "Publish the latest draft, or roll back to a version",
    body: z.object({ versionId: versionIdSchema }),
    answer: z.object({ version: versionSchema, warnings: warningsSchema }),
    handle: async ({ scope, params, body }) => publishPage(scope, await getPage(scope, params.id), body.versionId),
  }),
  route({
    method: "POST",
    path: "/pages/:id/unpublish",
    summary: "Take a page offline",
    answer: pageSchema,
    handle: async ({ scope, params }) => unpublishPage(scope, await getPage(scope, params.id)),
  }),
];
