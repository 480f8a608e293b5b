import { Hono } from "hono";
import { ADMINS_ONLY, requireAccess } from "../../core/access.ts";
import { QuireError } from "../../core/errors.ts";
import { limits } from "../../core/limits/index.ts";
import type { Scope } from "../../core/scope.ts";
import { validate } from "../../core/validate.ts";
import { requireWorkspace } from "../workspace.ts";
import type { ApiRoute } from "./api-route.ts";
import { parseJson, readBody } from "./body.ts";
import { errorResponse } from "./error-response.ts";
import { scopeOfRequest } from "./request-scope.ts";

const BASES = ["/workspace/:workspace/api/v1", "/data/workspace/:workspace/api/v1"];

/** Serves a workspace's routes under both bases. Where two paths match, the earlier route wins. */
export function workspaceApi(routes: readonly ApiRoute[]): Hono {
  const api = new Hono().onError(errorResponse);
  for (const base of BASES) {
    for (const route of routes) {
      const paths = [route.path, ...(route.aliases ?? [])].map((path) => base + path);
      api.on(route.method, paths, async ({ req }) => {
        const params: Record<string, string> = req.param();
        return answer(route, await admit(req.raw, params.workspace ?? "", route.open), params, req.raw);
      });
    }
    api.all(`${base}/*`, async ({ req }) => {
      await admit(req.raw, req.param("workspace") ?? "");
      throw new QuireError(
        "NOT_FOUND",
        `The API has no route ${req.method} ${req.path}. /_/openapi.json lists them all.`,
      );
    });
  }
  return api;
}

// Credentials come first, so that a stranger cannot learn which workspaces exist.
async function admit(request: Request, workspace: string, open = false): Promise<Scope> {
  const scope = await scopeOfRequest(request, workspace, { anonymous: open });
  if (!open) requireAccess(ADMINS_ONLY, scope.viewer);
  await requireWorkspace(workspace);
  return scope;
}

/** Validates a request that has been let in, and turns the handler's result into a response. */
export async function answer(
  route: ApiRoute,
  scope: Scope,
  params: Record<string, string>,
  request: Request,
): Promise<Response> {
  const query = route.query && validate(route.query, Object.fromEntries(new URL(request.url).searchParams));
  const maxBytes = route.maxBodyBytes ?? limits.request.bodyBytes;
  const body = route.body && validate(route.body, parseJson(await readBody(request, maxBytes)) ?? {});

  const result = await route.handle({ scope, params, body, query, request });
  if (result instanceof Response) return result;
  if (result === undefined) return new Response(null, { status: 204 });
  return Response.json(result, { status: route.status ?? 200, headers: { "Cache-Control": "no-store" } });
}
