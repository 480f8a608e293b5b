import type { MaybePromise } from "./component.ts";
import type { ActionCtx, PageCtx } from "./context.ts";
import type { IO } from "./io-types.ts";
import type { Layout } from "./layout.ts";

/** A team is a role. */
export type Access = "entire-organization" | { teams?: readonly string[] };

export interface RouteConfig {
  name?: string;
  description?: string;
  /** Keeps it out of navigation and search. Its address still works. */
  unlisted?: boolean;
  /** Replaces the rule of the pages above it. With no rule anywhere, anyone signed in may open it. */
  access?: Access;
  /** `false` keeps it, and what is below it, out of Discord. `command` gives it a slash command of its own. */
  discord?: boolean | { command: string };
}

export type IntervalActionHandler = (io: IO, ctx: ActionCtx) => unknown;

export interface ActionConfig extends RouteConfig {
  handler: IntervalActionHandler;
  /** Meant to be left: it waits longer for answers, and tells its owner when it needs them or has ended. */
  backgroundable?: boolean;
  /** Whether a browser asks before leaving an unfinished run. It does unless this is `false`. */
  warnOnClose?: boolean;
}

export type IntervalActionDefinition = IntervalActionHandler | ActionConfig | Action;

export type RouteDefinitions = Record<string, IntervalActionDefinition | Route>;

export interface HasRoutes {
  routes?: RouteDefinitions;
  /** An older name of `routes`. */
  actions?: RouteDefinitions;
  /** An older name of `routes`. */
  groups?: RouteDefinitions;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a handler that only redirects has no return statement.
export type PageHandler = (display: IO["display"], ctx: PageCtx) => MaybePromise<Layout | undefined | void>;

export interface PageConfig extends RouteConfig, HasRoutes {
  name: string;
  /** Without one, the page lists its routes. */
  handler?: PageHandler;
}

/** Anything that has a slug. */
export abstract class Route {
  name: string | undefined;
  description: string | undefined;
  unlisted: boolean;
  access: RouteConfig["access"];
  discord: RouteConfig["discord"];

  constructor(config: RouteConfig) {
    this.name = config.name;
    this.description = config.description;
    this.unlisted = config.unlisted ?? false;
    this.access = config.access;
    this.discord = config.discord;
  }
}

/** A handler that asks questions and does work. */
export class Action extends Route {
  handler: IntervalActionHandler;
  backgroundable: boolean;
  warnOnClose: boolean;

  constructor(definition: IntervalActionHandler | ActionConfig) {
    const config = typeof definition === "function" ? { handler: definition } : definition;
    super(config);
    this.handler = config.handler;
    this.backgroundable = config.backgroundable ?? false;
    this.warnOnClose = config.warnOnClose ?? true;
  }
}

/** A screen that only shows things, and a place for more routes. */
export class Page extends Route {
  handler: PageHandler | undefined;
  readonly routes: Routes;

  constructor(config: PageConfig) {
    super(config);
    this.handler = config.handler;
    this.routes = new Routes(config);
  }

  add(slug: string, route: RouteDefinitions[string]): void {
    this.routes.add(slug, route);
  }

  remove(slug: string): void {
    this.routes.remove(slug);
  }
}

/** `.` and `..` fit the pattern, but no address can name them. */
function isSlugPart(part: string): boolean {
  return /^[\w.-]+$/.test(part) && !/^\.\.?$/.test(part);
}

/** The routes directly below a page, or at the top. */
export class Routes {
  readonly #bySlug = new Map<string, Route>();

  constructor({ routes, actions, groups }: HasRoutes = {}) {
    for (const [slug, route] of Object.entries({ ...actions, ...groups, ...routes })) this.add(slug, route);
  }

  /** Replaces any route with the same slug. */
  add(slug: string, definition: RouteDefinitions[string]): void {
    const route = definition instanceof Route ? definition : new Action(definition ?? {});
    const parts = route instanceof Page ? slug.split("/") : [slug];
    if (!parts.every(isSlugPart)) {
      console.warn(`The route "${slug}" is skipped: a slug is letters, digits, "_", "." and "-".`);
    } else if (route instanceof Action && typeof route.handler !== "function") {
      console.warn(`The route "${slug}" is skipped: it is not a Page, and has no handler.`);
    } else {
      this.#bySlug.set(slug, route);
    }
  }

  remove(slug: string): void {
    this.#bySlug.delete(slug);
  }

  [Symbol.iterator](): MapIterator<[string, Route]> {
    return this.#bySlug.entries();
  }
}
