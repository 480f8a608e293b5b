import config from "quire:app/config";
import { invalid } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { getSiteSettings } from "../../../core/pages/site-settings.ts";
import { pathWithinSite } from "../../../core/people/return-path.ts";
import type { Session } from "../../../core/people/sessions.ts";
import { spendRate } from "../../../core/rate-limit.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Shell } from "../../../core/view/shell.ts";
import { parseJson, readBody } from "../../http/body.ts";
import { clientAddress } from "../../http/client-address.ts";
import { type CookieKey, setCookie } from "../../http/cookies.ts";
import { scopeOfRequest } from "../../http/request-scope.ts";
import { requireWorkspace } from "../../workspace.ts";

/** Someone on their way into a workspace. */
export interface Attempt {
  request: Request;
  scope: Scope;
  site: Pick<Shell, "name" | "theme">;
  /** Where they go once they are in: always a path on this site. */
  next: string;
}

export interface Destination {
  workspace?: string;
  next?: string;
}

/** The destination is in the query, unless a link or a provider's callback has carried it. */
export async function attemptOf(request: Request, destination?: Destination): Promise<Attempt> {
  const asked: Destination = destination ?? Object.fromEntries(new URL(request.url).searchParams);
  const workspace = await requireWorkspace(asked.workspace || config.workspace);
  const scope = await scopeOfRequest(request, workspace.slug, { anonymous: true });
  const next = pathWithinSite(asked.next, scope.origin) ?? `/${workspace.slug}`;
  const { theme } = await getSiteSettings(scope);
  return { request, scope, next, site: { name: workspace.name, theme: theme.config } };
}

/** One of the sign-in routes, with the attempt's destination carried along. */
export function pathFor({ scope, next }: Pick<Attempt, "scope" | "next">, path = "/_/sign-in"): string {
  return `${path}?${new URLSearchParams({ workspace: scope.workspace, next })}`;
}

const CLIENT_RATE = {
  name: "sign-in attempts",
  most: limits.people.attemptsPerClient,
  windowMs: limits.people.signInWindowMs,
};

/** Counted across workspaces, so that naming another one buys no more tries. */
export function countAttempt({ scope, request }: Attempt): Promise<void> {
  return spendRate({ env: scope.env, workspace: "" }, CLIENT_RATE, clientAddress(request));
}

/** One field of a submitted form, or of a JSON body. */
export async function readField(request: Request, name: string): Promise<string> {
  const body = await readBody(request, limits.people.formBytes);
  const type = request.headers.get("Content-Type") ?? "application/x-www-form-urlencoded";
  if (type.includes("json")) return String(Object(parseJson(body))[name] ?? "");
  const form = await new Response(body, { headers: { "Content-Type": type } }).formData().catch(() => {
    throw invalid({ field: "body", message: "must be a form" });
  });
  return String(form.get(name) ?? "");
}

export function redirect(location: string, ...cookies: string[]): Response {
  const headers = new Headers({ Location: location, "Cache-Control": "no-store" });
  for (const cookie of cookies) headers.append("Set-Cookie", cookie);
  return new Response(null, { status: 303, headers });
}

/** Hands the browser its session and sends it on. */
export function enter({ request, next }: Attempt, key: CookieKey, { secret, lifetimeMs }: Session): Response {
  return redirect(next, setCookie(request, key, secret, lifetimeMs));
}
