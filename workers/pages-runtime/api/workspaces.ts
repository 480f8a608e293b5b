import { pageOf, pagingSchema } from "../../../core/paging.ts";
import { issueAdminLink } from "../../../core/people/links.ts";
import { issuedLinkSchema, linkInputSchema } from "../../../core/people/schemas.ts";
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
  route({
    method: "POST",
    path: "/_/api/sign-in-link",
    summary: "Make a one-time link that signs a browser in with the powers of the admin token",
    body: linkInputSchema,
    answer: issuedLinkSchema,
    status: 201,
    handle: ({ scope, body }) => issueAdminLink(scope, body.next),
  }),
];
