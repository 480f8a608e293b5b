import { isLocal } from "../../core/env.ts";
import { messageOf } from "../../core/errors.ts";
import type { RunReport } from "../../core/tools/schemas.ts";
import type { Params, Target } from "../../core/view/actions.ts";
import { ADMIN_ROLE, type Viewer } from "../../core/viewer.ts";
import { runInScope } from "../../sdk/current-scope.ts";
import { type CommonCtx, type Handling, runAsHandler } from "../../sdk/tools/context.ts";
import { IntervalError } from "../../sdk/tools/errors.ts";
import { linkSchema, targetOf } from "../../sdk/tools/parts/links.ts";
import { textOf } from "../../sdk/tools/parts/values.ts";
import type { Action, Page } from "../../sdk/tools/routes.ts";
import { withoutListState } from "../../sdk/tools/tables/state.ts";
import { requireWorkspace } from "../workspace.ts";
import { placeIn, type Site } from "./site.ts";

// What running a page's handler and running an action's have in common.

export type Facts = Omit<CommonCtx, "loading" | "redirect">;

function userOf({ email, name, roles }: Viewer): CommonCtx["user"] {
  const [firstName, ...others] = name?.trim().split(/\s+/) ?? [];
  const role = ([ADMIN_ROLE, "developer"] as const).find((known) => roles.includes(known)) ?? "member";
  return {
    email: email ?? "",
    firstName: firstName || null,
    lastName: others.join(" ") || null,
    role,
    teams: [...roles],
  };
}

/** A query's values are text, but for an exact ISO timestamp, which is how a link carries a Date. */
export function readParams(params: Params): Facts["params"] {
  const entries = Object.entries(withoutListState(params));
  return Object.fromEntries(
    entries.map(([name, text]) => [name, new Date(text).toJSON() === text ? new Date(text) : text]),
  );
}

export async function factsOf({ scope, viewer }: Site, params: Facts["params"], timeZone: string): Promise<Facts> {
  const { name, slug } = await requireWorkspace(scope.workspace);
  const environment = scope.env.QUIRE_ENVIRONMENT ?? (isLocal(scope.env) ? "development" : "production");
  return { user: userOf(viewer), params, environment, organization: { name, slug }, timeZone };
}

export function redirectTarget(site: Site, link: unknown): Target {
  const target = targetOf(linkSchema.safeParse(link).data ?? {}, placeIn(site, "", {}));
  if (!target) throw new IntervalError("ctx.redirect needs { route } or { url }.");
  return target;
}

/** Runs the app's code so that the imported `io`, `ctx`, `records` and `functions` find this page or run. */
export function runAppCode<Result>({ scope }: Site, handling: Handling, work: () => Result): Result {
  return runInScope(scope, () => runAsHandler(handling, work));
}

/** Some libraries put a whole stack in an error's message. */
function withoutStack(text: string): string {
  return text.replace(/\n\s+at .*/g, "");
}

export function describeError(thrown: unknown): NonNullable<RunReport["error"]> {
  if (!(thrown instanceof Error)) {
    const message: unknown = typeof thrown === "string" ? thrown : Object(thrown).message;
    return { name: "Error", message: typeof message === "string" ? withoutStack(message) : "The handler failed." };
  }
  const cause = thrown.cause instanceof Error ? thrown.cause.message : textOf(thrown.cause);
  return {
    name: thrown.name,
    message: withoutStack(thrown.message || thrown.name),
    cause: withoutStack(cause) || undefined,
  };
}

/** The stack goes to the log, and the error to the app's `onError`. */
export async function reportError(
  { tree }: Site,
  { params, environment, user, organization }: Facts,
  failed: { error: unknown; route: string; routeDefinition: Action | Page },
): Promise<void> {
  console.error(`The tool "${failed.route}" failed:`, failed.error);
  try {
    await tree.onError?.({ ...failed, params, environment, user, organization });
  } catch (error) {
    console.error(`onError failed too: ${messageOf(error)}`);
  }
}
