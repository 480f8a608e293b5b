import { AsyncLocalStorage } from "node:async_hooks";
import type { Notice } from "../../core/tools/notify.ts";
import { IntervalError } from "./errors.ts";
import type { Link } from "./parts/links.ts";
import type { Prompt } from "./prompt.ts";

export interface LoadingOptions {
  label?: string;
  /** The older name of `label`. */
  title?: string;
  description?: string;
  itemsInQueue?: number;
}

export type ParamValue = string | number | boolean | bigint | Date | null | undefined;

export interface CommonCtx {
  user: {
    /** Empty for the admin token, which is nobody's. */
    email: string;
    firstName: string | null;
    lastName: string | null;
    role: "admin" | "developer" | "member";
    /** The user's roles. */
    teams: string[];
  };
  params: Record<string, ParamValue>;
  environment: string;
  organization: { name: string; slug: string };
  /** The IANA zone of whoever opened the page or started the run. */
  timeZone: string;
  loading: {
    start(options?: string | LoadingOptions): Promise<void>;
    update(options?: string | LoadingOptions): Promise<void>;
    completeOne(): Promise<void>;
  };
  redirect(to: Link & { replace?: boolean }): Promise<void>;
}

export type ActionLogFn = (...args: unknown[]) => Promise<void>;

export interface ActionCtx extends CommonCtx {
  action: { slug: string; url: string };
  log: ActionLogFn;
  notify(notice: Notice): Promise<void>;
}

export interface PageCtx extends CommonCtx {
  page: { slug: string };
}

/** The page or run whose code is executing. */
export interface Handling {
  ctx: ActionCtx | PageCtx;
  ask(prompt: Prompt): Promise<unknown>;
}

const handlers = new AsyncLocalStorage<Handling>();

export function runAsHandler<Result>(handling: Handling, work: () => Result): Result {
  return handlers.run(handling, work);
}

export function currentHandler(): Handling {
  const handling = handlers.getStore();
  if (!handling) throw new IntervalError("`io` and `ctx` work only inside the handler of an action or a page.");
  return handling;
}

const ONLY_IN_ACTIONS = ["action", "log", "notify"];

/** The context of the run or page that is being handled. It is also a handler's second argument. */
export const ctx = new Proxy({} as ActionCtx & PageCtx, {
  get(_target, name): unknown {
    if (typeof name === "symbol" || name === "then") return undefined;
    const current = currentHandler().ctx;
    if (!(name in current) && ONLY_IN_ACTIONS.includes(name)) throw new IntervalError(`A page has no ctx.${name}.`);
    return Reflect.get(current, name);
  },
  has: (_target, name) => name in currentHandler().ctx,
  ownKeys: () => Reflect.ownKeys(currentHandler().ctx),
  getOwnPropertyDescriptor: (_target, name) => Reflect.getOwnPropertyDescriptor(currentHandler().ctx, name),
});
