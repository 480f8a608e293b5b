import type { Scope } from "../../core/scope.ts";
import type { ViewSource } from "../../core/view/source.ts";
import type { MaybePromise } from "./component.ts";
import { Route, type RouteConfig } from "./routes.ts";

// For Quire's own trees of routes. `quire/tools` exports none of this: the view model is not public.

interface ScreenConfig extends RouteConfig {
  /** `rest` is what follows the screen's slug in the route, split at each `/`. */
  open(scope: Scope, rest: string[]): MaybePromise<ViewSource>;
}

/** A route that is a whole `ViewSource`, and also answers for every route below its own. */
export class Screen extends Route {
  readonly open: ScreenConfig["open"];

  constructor(config: ScreenConfig) {
    super(config);
    this.open = config.open;
  }
}
