import * as z from "zod";
import { appliedFileSchema, listAppliedFiles, recordAppliedFiles } from "../../../core/applied-files.ts";
import { pagedSchema, pageOf, pagingSchema } from "../../../core/paging.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";

export const appliedFileRoutes: ApiRoute[] = [
  route({
    method: "GET",
    path: "/applied-files",
    summary: "List what `quire apply` has applied",
    query: pagingSchema,
    answer: pagedSchema(appliedFileSchema),
    handle: async ({ scope, query }) => pageOf(await listAppliedFiles(scope), query),
  }),
  route({
    method: "POST",
    path: "/applied-files",
    summary: "Record that workspace files were applied",
    body: z.object({ files: z.array(appliedFileSchema) }),
    handle: ({ scope, body }) => recordAppliedFiles(scope, body.files),
  }),
];
