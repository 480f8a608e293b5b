import type { ActionCtx } from "./context.ts";
import type { IO } from "./io-types.ts";

export { type ActionCtx, type ActionLogFn, ctx, type PageCtx } from "./context.ts";
export { IntervalError, IOError, NotConnectedError, TimeoutError } from "./errors.ts";
export { Interval, Interval as default, type QueuedAction } from "./interval.ts";
export { io } from "./io.ts";
export type { IO } from "./io-types.ts";
export { Layout } from "./layout.ts";
export {
  Action,
  type IntervalActionDefinition,
  type IntervalActionHandler,
  Page,
  Page as ActionGroup,
  Page as Router,
} from "./routes.ts";

export interface IntervalActionStore {
  io: IO;
  ctx: ActionCtx;
}
