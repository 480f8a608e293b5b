import type { Scope } from "../../core/scope.ts";
import { type Notice, sendNotice } from "../../core/tools/notify.ts";
import { dequeueAction, enqueueAction } from "../../core/tools/queue.ts";
import { currentScope } from "../current-scope.ts";
import type { CommonCtx } from "./context.ts";
import { IntervalError } from "./errors.ts";
import { type Action, type HasRoutes, type Page, Routes } from "./routes.ts";

export interface ErrorReport extends Pick<CommonCtx, "params" | "environment" | "user" | "organization"> {
  error: unknown;
  route: string;
  routeDefinition: Action | Page;
}

type TransportSetting =
  | "retryIntervalMs"
  | "retryChunkIntervalMs"
  | "pingIntervalMs"
  | "connectTimeoutMs"
  | "sendTimeoutMs"
  | "pingTimeoutMs"
  | "maxResendAttempts"
  | "completeHttpRequestDelayMs"
  | "closeUnresponsiveConnectionTimeoutMs"
  | "reinitializeBatchTimeoutMs";

/** Accepted, so that existing code compiles, and unused, since there is no connection. */
interface ConnectionConfig extends Partial<Record<TransportSetting, number>> {
  apiKey?: string;
  endpoint?: string;
  logLevel?: "quiet" | "info" | "prod" | "debug";
  verboseMessageLogs?: boolean;
}

export interface IntervalConfig extends HasRoutes, ConnectionConfig {
  /** A folder of the app. A relative path starts at the app's own. */
  routesDirectory?: string;
  onError?(report: ErrorReport): unknown;
}

export interface QueuedAction {
  id: string;
  assignee?: string;
  params?: Record<string, unknown>;
}

/** Those that the app has made and not closed. Their routes are its tools. */
export const openIntervals = new Set<Interval>();

function scopeFor(method: string): Scope {
  try {
    return currentScope();
  } catch (cause) {
    throw new IntervalError(`interval.${method}() works only inside a command, page or tool handler.`, { cause });
  }
}

/** Declares routes in code, names a routes directory, and hears of errors. An app with only route files needs none. */
export class Interval {
  readonly config: IntervalConfig;
  readonly routes: Routes;
  /** The older name of `routes`. */
  readonly actions: Routes;
  #isListening = false;

  constructor(config: IntervalConfig = {}) {
    this.config = config;
    this.routes = new Routes(config);
    this.actions = this.routes;
    openIntervals.add(this);
  }

  get isConnected(): boolean {
    return this.#isListening;
  }

  /** There is nothing to connect to: the routes are served from the moment that they are declared. */
  async listen(): Promise<void> {
    this.#isListening = true;
    openIntervals.add(this);
  }

  async ping(): Promise<boolean> {
    return this.#isListening;
  }

  /** Withdraws its routes in this isolate. Runs that have begun go on. */
  immediatelyClose(): void {
    this.#isListening = false;
    openIntervals.delete(this);
  }

  async safelyClose(): Promise<void> {
    this.immediatelyClose();
  }

  async notify(notice: Notice): Promise<void> {
    await sendNotice(scopeFor("notify"), notice);
  }

  /** Leaves an action on the tools' home page for someone to start, with these params. */
  async enqueue(slug: string, { assignee, params }: Omit<QueuedAction, "id"> = {}): Promise<QueuedAction> {
    const { id } = await enqueueAction(scopeFor("enqueue"), { route: slug, assignee, params });
    return { id, assignee, params };
  }

  async dequeue(id: string): Promise<QueuedAction> {
    const { assignee, params } = await dequeueAction(scopeFor("dequeue"), id);
    return { id, assignee, params };
  }
}
