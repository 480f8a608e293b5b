import { QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Target } from "../../../core/view/actions.ts";
import type { View } from "../../../core/view/view.ts";
import { partsOf } from "../../../core/view/walk.ts";
import { drawScreen } from "./draw/screen.ts";
import type { Audience, Screen, Session } from "./model.ts";
import { redirected } from "./place.ts";
import { everyone, type Reader, timeZoneOf } from "./reader.ts";
import { asRefusal, resolveView, runIdAt } from "./sources.ts";

/** A session and what it shows now. */
export interface Visit {
  session: Session;
  view: View;
}

/** Resolves a session's view, following wherever that sends its reader. */
export async function visit(reader: Reader, start: Session): Promise<Visit> {
  let session = start;
  for (let hops = 0; hops < limits.views.trailPlaces; hops++) {
    const view = await resolveView(reader, session);
    if (!view.goTo) return { session, view };
    if (view.goTo.type === "url") return { session, view: withWayOut(view, view.goTo) };
    session = { ...redirected(session, view.goTo), flash: session.flash };
  }
  throw new QuireError("LIMIT_EXCEEDED", `This redirects more than ${limits.views.trailPlaces} times.`);
}

/** What was done stays told, even if it leads to a place that this reader may not open. */
export async function visitAfter(reader: Reader, session: Session): Promise<Visit> {
  try {
    return await visit(reader, session);
  } catch (error) {
    if (session.flash?.level !== "success") throw error;
    asRefusal(error);
    return { session, view: { title: "Done", sections: [] } };
  }
}

/** Discord cannot send anyone to an address, only offer it. */
function withWayOut(view: View, to: Target): View {
  return { ...view, actions: [{ type: "link", label: "Continue in browser", to }, ...(view.actions ?? [])] };
}

export function screenOf({ scope }: Reader, { session, view }: Visit, audience: Audience): Screen {
  const { workspace, origin } = scope;
  const isRun = runIdAt(session.place) !== undefined;
  return drawScreen(view, session, { workspace, origin, timeZone: timeZoneOf(scope), audience, isRun });
}

/** What a channel may see of a session, or `undefined` if it is not open to everyone. */
export async function publicVisit({ scope }: Reader, { place, trail, locale }: Session): Promise<Visit | undefined> {
  if (place.type !== "page") return undefined;
  try {
    return await visit(everyone(scope), { place, trail, locale });
  } catch (error) {
    if (error instanceof QuireError && error.status < 500) return undefined;
    throw error;
  }
}

/** The public visit, if sharing it would take nothing from this reader: theirs is the same, and has no form. */
export async function sharedVisit(reader: Reader, own: Visit): Promise<Visit | undefined> {
  const hasForm = partsOf(own.view).some(({ type }) => type === "form");
  const common = hasForm ? undefined : await publicVisit(reader, own.session);
  return JSON.stringify(common?.view) === JSON.stringify(own.view) ? common : undefined;
}
