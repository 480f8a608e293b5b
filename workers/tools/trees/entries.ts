import { type AccessPolicy, allows } from "../../../core/access.ts";
import { QuireError } from "../../../core/errors.ts";
import { didYouMean } from "../../../core/suggest.ts";
import type { Viewer } from "../../../core/viewer.ts";
import { Action, Page, type Route } from "../../../sdk/tools/routes.ts";
import type { Tree } from "./tree.ts";

/** A route in its place in a tree, with what it inherits there. */
export interface Entry {
  /** Its full slug. */
  route: string;
  definition: Route;
  name: string;
  policy: AccessPolicy;
  /** Neither it nor a page above it is unlisted. */
  isListed: boolean;
  inDiscord: boolean;
  /** From the top down. */
  ancestors: Entry[];
}

const ANY_MEMBER: AccessPolicy = { accessMode: "authenticated" };

function policyOf({ access }: Route, inherited: AccessPolicy): AccessPolicy {
  if (access === undefined) return inherited;
  if (access === "entire-organization") return ANY_MEMBER;
  // A rule that is misspelt opens the route to nobody, never to everybody.
  return { accessMode: "role-gated", requiredRoles: Array.isArray(access?.teams) ? [...access.teams] : [] };
}

function* walk(routes: Iterable<[string, Route]>, ancestors: Entry[]): Generator<Entry> {
  const parent = ancestors.at(-1);
  for (const [slug, definition] of routes) {
    if (ancestors.some((ancestor) => ancestor.definition === definition)) continue;
    const entry: Entry = {
      route: parent ? `${parent.route}/${slug}` : slug,
      definition,
      name: definition.name ?? slug.slice(slug.lastIndexOf("/") + 1),
      policy: policyOf(definition, parent?.policy ?? ANY_MEMBER),
      isListed: !definition.unlisted && (parent?.isListed ?? true),
      inDiscord: definition.discord === undefined ? (parent?.inDiscord ?? true) : definition.discord !== false,
      ancestors,
    };
    yield entry;
    if (definition instanceof Page) yield* walk(definition.routes, [...ancestors, entry]);
  }
}

/** Walked anew each time, since `add` and `remove` may have changed it. */
export function entriesOf(tree: Tree): Entry[] {
  return [...walk(tree.routes(), [])];
}

export function findEntry(tree: Tree, route: string): Entry | undefined {
  return walk(tree.routes(), []).find((entry) => entry.route === route);
}

export function openEntries(tree: Tree, viewer: Viewer | null): Entry[] {
  return allows(tree.policy, viewer) ? entriesOf(tree).filter((entry) => allows(entry.policy, viewer)) : [];
}

/** The page that lists this route for the viewer. A route can be more open than the page directly above it. */
export function listedUnder(entry: Entry, viewer: Viewer | null): Entry | undefined {
  return entry.ancestors.findLast((ancestor) => allows(ancestor.policy, viewer));
}

export function noSuchRoute(route: string, tree: Tree, viewer: Viewer | null = null): QuireError {
  const known = openEntries(tree, viewer).flatMap((entry) => (entry.isListed ? [entry.route] : []));
  return new QuireError("NOT_FOUND", `There is no tool "${route}".${didYouMean(route, known)}`);
}

export function requireAction(tree: Tree, route: string): Entry & { definition: Action } {
  const entry = findEntry(tree, route);
  if (!entry) throw noSuchRoute(route, tree);
  const { definition } = entry;
  if (!(definition instanceof Action)) throw new QuireError("NOT_FOUND", `"${route}" is a page, not an action.`);
  return { ...entry, definition };
}
