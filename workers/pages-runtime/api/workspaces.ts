import { pageOf, pagingSchema } from "../../../core/paging.ts";
import { createWorkspace, listWorkspaces, workspaceInputSchema } from "../../../core/workspaces.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";

/** These stand outside any workspace's base, and only the admin token opens them. */
export const workspaceRoutes: ApiRoute[] = [
  route({
    method: "POST",
    path: "/_/api/workspaces",
    summary: "Create a workspace",
    body: workspaceInputSchema,
    status: 201,
    handle: ({ scope, body }) => createWorkspace(scope.env, body),
  }),
  route({
    method: "GET",
    path: "/_/api/workspaces",
    summary: "List the workspaces",
    query: pagingSchema,
    handle: async ({ scope, query }) => pageOf(await listWorkspaces(scope.env), query),
  }),
];
