import * as z from "zod";
import type { Scope } from "../../core/scope.ts";
import type { ViewSource } from "../../core/view/source.ts";
import type { Display, Field, MaybePromise } from "./component.ts";
import { IOCall } from "./io-call.ts";
import type { DisplayIOPromise, InputIOPromise } from "./io-promises.ts";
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

function call(label: string, made: Display | Field): unknown {
  return IOCall.of("built-in", { options: z.object({}), create: () => made }, label, {});
}

/** Any view nodes, wherever an `io.display` call may go. Start their ids with the place's. */
export function displayNodes(draw: Display["draw"]): DisplayIOPromise {
  return call("", { draw }) as DisplayIOPromise;
}

/** Any input of the view model, wherever an `io.input` call may go. */
export function inputField<Answer>(label: string, field: Field<Answer>): InputIOPromise<Answer> {
  return call(label, field) as InputIOPromise<Answer>;
}
