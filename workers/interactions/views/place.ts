import { limits } from "../../../core/limits/index.ts";
import type { Target } from "../../../core/view/actions.ts";
import { changeParams, pathOf } from "../../../core/view/urls.ts";
import type { Place, Position, Session } from "./model.ts";
import { webUrl } from "./text/escape.ts";

type Inside = Exclude<Target, { type: "url" }>;

export function sessionAt(type: Place["type"], name: string, locale: string): Session {
  return { place: { type, name, params: {} }, trail: [], locale };
}

export function isSameSource(one: Place, other: Place): boolean {
  return one.type === other.type && one.name === other.name;
}

/** The same view with other params, or another part of it. */
export function looking(session: Session, set: Record<string, string | null> = {}, at: Position = {}): Session {
  const { place } = session;
  return { ...session, place: { ...place, params: changeParams(place.params, set), sheet: at.sheet, tray: at.tray } };
}

/** Another place, with a way back to this one. */
export function entering({ place: here, trail, locale }: Session, place: Place): Session {
  return { place, trail: [...trail, here].slice(-limits.views.trailPlaces), locale };
}

export function goingBack(session: Session): Session {
  const { trail, locale } = session;
  const place = trail.at(-1);
  return place ? { place, trail: trail.slice(0, -1), locale } : session;
}

export function following(session: Session, to: Inside): Session {
  if (to.type === "params") return looking(session, to.set);
  return entering(session, { type: to.type, name: to.type === "page" ? to.slug : to.route, params: to.params ?? {} });
}

/** Where a source sends its reader. What they leave is finished with, so "Back" passes over it. */
export function redirected(session: Session, to: Inside): Session {
  const next = following(session, to);
  if (to.type === "params") return next;
  const earlier = session.trail.findLastIndex((place) => isSameSource(place, next.place));
  return { ...next, trail: earlier < 0 ? session.trail : session.trail.slice(0, earlier) };
}

/** The same view in a browser: without its params if they make the address too long for Discord. */
export function browserUrlOf({ type, name, params }: Place, site: { workspace: string; origin: string }): string {
  const target = type === "page" ? { type, slug: name } : { type, route: name };
  const [whole, bare] = [pathOf(site.workspace, { ...target, params }), pathOf(site.workspace, target)];
  return webUrl(whole, site.origin) ?? webUrl(bare, site.origin) ?? site.origin;
}
