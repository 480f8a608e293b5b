import * as z from "zod";
import { createPage } from "../../../core/pages/create-page.ts";
import { accessPolicySchema, newPageSchema, pageChangesSchema, pageSchema } from "../../../core/pages/page-schema.ts";
import { getPage, listPages, updatePage } from "../../../core/pages/pages.ts";
import { deletePage } from "../../../core/pages/publish.ts";
import { warningSchema } from "../../../core/pages/report.ts";
import { listWarnings } from "../../../core/pages/warnings.ts";
import { pagedSchema, pageOf, pagingSchema } from "../../../core/paging.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";
import { siteRoutes } from "./pages-site.ts";
import { versionRoutes } from "./pages-versions.ts";

// Fixed paths come before `/pages/:id`, which would match them.
export const pageRoutes: ApiRoute[] = [
  ...siteRoutes,
  route({
    method: "GET",
    path: "/pages/warnings",
    summary: "List what each published page exposes, and its broken blocks",
    query: pagingSchema,
    answer: pagedSchema(
      pageSchema
        .pick({ id: true, slug: true, name: true, accessPolicy: true })
        .extend({ warnings: z.array(warningSchema) }),
    ),
    handle: async ({ scope, query }) => pageOf(await listWarnings(scope), query),
  }),
  ...versionRoutes,
  route({
    method: "POST",
    path: "/pages",
    summary: "Create a page",
    body: newPageSchema,
    answer: pageSchema,
    status: 201,
    handle: ({ scope, body }) => createPage(scope, body),
  }),
  route({
    method: "GET",
    path: "/pages",
    summary: "List the pages",
    query: pagingSchema,
    answer: pagedSchema(pageSchema),
    handle: async ({ scope, query }) => pageOf(await listPages(scope), query),
  }),
  route({
    method: "GET",
    path: "/pages/:id",
    summary: "Get a page",
    answer: pageSchema,
    handle: ({ scope, params }) => getPage(scope, params.id),
  }),
  route({
    method: "PATCH",
    path: "/pages/:id",
    summary: "Change a page's settings",
    body: pageChangesSchema,
    answer: pageSchema,
    handle: ({ scope, params, body }) => updatePage(scope, params.id, body),
  }),
  route({
    method: "DELETE",
    path: "/pages/:id",
    summary: "Delete a page and its versions",
    handle: async ({ scope, params }) => deletePage(scope, await getPage(scope, params.id)),
  }),
  route({
    method: "GET",
    path: "/pages/:id/access-policy",
    summary: "Get who may open a page",
    answer: accessPolicySchema,
    handle: async ({ scope, params }) => (await getPage(scope, params.id)).accessPolicy,
  }),
  route({
    method: "PUT",
    path: "/pages/:id/access-policy",
    summary: "Set who may open a page",
    body: accessPolicySchema,
    answer: accessPolicySchema,
    handle: async ({ scope, params, body }) =>
      (await updatePage(scope, params.id, { accessPolicy: body })).accessPolicy,
  }),
];
