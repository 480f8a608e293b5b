import type { Params, Target } from "../../../core/view/actions.ts";
import type { ViewRequest } from "../../../core/view/source.ts";
import { changeParams, pathOf, queryOf, safeUrl } from "../../../core/view/urls.ts";

/** The address that a view is being drawn at. */
export interface Place {
  workspace: string;
  path: string;
  params: Params;
}

/** All that drawing a node needs to know beyond the node. */
export interface Screen extends ViewRequest, Place {
  nonce: string;
  /** The param of each pager in the view. */
  pagers: string[];
  /** The level of a node's title here. */
  headingLevel: number;
  /** Inside a form, controls post it, so that what was typed comes back. */
  inForm: boolean;
  /** An id for an element that has no name of its own. */
  nextId(): string;
}

/** `undefined` for a URL that is not safe to follow. */
export function hrefOf(target: Target, place: Place): string | undefined {
  if (target.type === "url") return safeUrl(target.url);
  if (target.type === "params") return place.path + queryOf(changeParams(place.params, target.set));
  return pathOf(place.workspace, target);
}

export function currentHref(place: Place): string {
  return place.path + queryOf(place.params);
}

/** An element's id, made from any text. It stays the same between renders, so the script can patch in place. */
export function domId(...parts: string[]): string {
  const escaped = parts.map((part) => part.replace(/[^a-zA-Z0-9-]/g, (char) => `_${char.charCodeAt(0).toString(16)}_`));
  return `q-${escaped.join("__")}`;
}

/** The screen for what sits under a title, if there is one. */
export function below(title: string | undefined, screen: Screen): Screen {
  return title ? { ...screen, headingLevel: screen.headingLevel + 1 } : screen;
}
