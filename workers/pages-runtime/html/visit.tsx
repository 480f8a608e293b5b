import type { Scope } from "../../../core/scope.ts";
import type { Shell } from "../../../core/view/shell.ts";
import type { ViewRequest, ViewSource } from "../../../core/view/source.ts";
import type { View } from "../../../core/view/view.ts";
import { partsOf } from "../../../core/view/walk.ts";
import type { Feedback } from "./feedback.ts";
import { htmlResponse, isPartial } from "./responses.ts";
import type { Place, Screen } from "./screen.ts";
import { Main } from "./shell/main.tsx";
import { FullPage } from "./shell/page.tsx";

export interface ViewRoute {
  scope: Scope;
  /** Checks access, and throws if the viewer may not see the view. */
  open(scope: Scope): Promise<ViewSource>;
  loadShell(scope: Scope): Promise<Shell>;
  /** Wraps all that a GET reads, and may run it twice. See `readOnly`. */
  reading?<Result>(scope: Scope, work: (scope: Scope) => Promise<Result>): Promise<Result>;
}

/** One request for a view. */
export interface Visit {
  request: Request;
  route: ViewRoute;
  path: string;
  asked: ViewRequest;
}

export function placeOf({ route, path, asked }: Visit): Place {
  return { workspace: route.scope.workspace, path, params: asked.params };
}

/** The script already has the shell. */
export async function shellFor({ request, route }: Visit, scope: Scope): Promise<Shell | undefined> {
  return isPartial(request) ? undefined : route.loadShell(scope);
}

function screenFor(visit: Visit, view: View): Screen {
  let ids = 0;
  return {
    ...visit.asked,
    ...placeOf(visit),
    nonce: crypto.randomUUID(),
    pagers: partsOf(view).flatMap((part) => ("pager" in part && part.pager ? [part.pager.param] : [])),
    headingLevel: 2,
    inForm: false,
    nextId: () => `q${++ids}`,
  };
}

interface Drawing {
  view: View;
  shell: Shell | undefined;
  feedback?: Feedback;
  status?: number;
}

export function draw(visit: Visit, { view, shell, feedback, status = 200 }: Drawing): Promise<Response> {
  const screen = screenFor(visit, view);
  const main = <Main view={view} screen={screen} feedback={feedback} isRefusal={status >= 400} />;
  // A browser logs every 4xx that a script fetches as an error, which a refused form is not.
  if (!shell) return htmlResponse(main, 200);
  return htmlResponse(
    <FullPage view={view} shell={shell} viewer={visit.route.scope.viewer} screen={screen}>
      {main}
    </FullPage>,
    status,
  );
}
