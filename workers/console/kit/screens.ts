import { QuireError } from "../../../core/errors.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Outcome, Submission, ViewRequest, ViewSource } from "../../../core/view/source.ts";
import type { View } from "../../../core/view/view.ts";
import { partsOf } from "../../../core/view/walk.ts";
import { Screen } from "../../../sdk/tools/built-in.ts";
import type { RouteConfig } from "../../../sdk/tools/routes.ts";
import { CLOSE_DIALOG } from "./dialog.ts";
import type { Ui } from "./ui.ts";

/** `keys` are the parts of the route that its pattern's stars stand for. */
export type Draw = (ui: Ui, ...keys: string[]) => Promise<View>;

const STALE = "That is no longer possible: something has changed. This is how things stand now.";

/** A route of the console, with its screens by the pattern of what follows its slug. The first that fits is used. */
export function screens(config: RouteConfig, drawers: Record<string, Draw>): Screen {
  function open(scope: Scope, rest: string[]): ViewSource {
    for (const [pattern, draw] of Object.entries(drawers)) {
      const parts = pattern.split("/").filter(Boolean);
      const fits = parts.length === rest.length && parts.every((part, index) => part === "*" || part === rest[index]);
      if (fits) return sourceOf(scope, (ui) => draw(ui, ...rest.filter((_, index) => parts[index] === "*")));
    }
    throw new QuireError("NOT_FOUND", "The console has nothing at this address.");
  }
  return new Screen({ ...config, open });
}

function sourceOf(scope: Scope, draw: Draw): ViewSource {
  async function drawn(request: ViewRequest, more?: Partial<Ui>): Promise<{ ui: Ui; view: View }> {
    const ui: Ui = { ...request, scope, handlers: new Map(), ...more };
    return { ui, view: await draw(ui) };
  }

  async function embeddedIn(request: ViewRequest): Promise<ViewSource> {
    const { embedded } = (await drawn(request)).ui;
    if (!embedded) throw new QuireError("NOT_FOUND", "This screen has no such search or download.");
    return embedded.source;
  }

  async function performEmbedded(ui: Ui, request: ViewRequest, submission: Submission): Promise<Outcome> {
    if (!ui.embedded) return { status: "refused", code: "CONFLICT", message: STALE };
    const outcome = await ui.embedded.source.perform(request, submission);
    if (outcome.status === "done") return { ...outcome, goTo: ui.embedded.afterwards };
    const refusedNodes = outcome.view?.sections.flatMap(({ nodes }) => nodes);
    return { ...outcome, view: (await drawn(request, { refusedNodes })).view };
  }

  async function perform(request: ViewRequest, submission: Submission): Promise<Outcome> {
    const typed = submission.values;
    const { ui } = await drawn(request, { typed });
    const handler = ui.handlers.get(submission.command);
    if (!handler) return performEmbedded(ui, request, submission);
    try {
      const { reveal: revealed, message, goTo = CLOSE_DIALOG } = await handler(submission);
      if (!revealed) return { status: "done", message, goTo };
      return { status: "done", view: (await drawn(request, { typed, revealed })).view };
    } catch (refusal) {
      if (!(refusal instanceof QuireError) || refusal.code === "INTERNAL") throw refusal;
      const { view } = await drawn(request, { typed, refusal });
      const [message = refusal.message] = partsOf(view).flatMap((part) => (part.type === "form" && part.error) || []);
      return { status: "refused", code: refusal.code, message, view };
    }
  }

  return {
    resolve: async (request) => (await drawn(request)).view,
    perform,
    lookup: async (request, ...rest) => (await embeddedIn(request)).lookup(request, ...rest),
    download: async (request, name) => (await embeddedIn(request)).download(request, name),
  };
}
