import type { LogEntry } from "../../../core/functions/runs.ts";
import type { FunctionContext } from "../../../sdk/function-api.ts";
import { fetchFor } from "./api/fetch.ts";
import { type Apis, createApis } from "./api/index.ts";
import { conclusionOfError } from "./conclusions.ts";
import { currentRun, findRun, type Run } from "./run.ts";

const API_NAMES = ["api", "quire", "centrali", "http", "utils"] as const;
const PARAM_NAMES = ["triggerParams", "executionParams"] as const;
const REMOVED_NAMES = ["caches", "Cache", "CacheStorage", "WebSocket", "EventSource", "navigator", "Cloudflare"];
const LEVELS: Record<string, LogEntry["level"]> = { debug: "debug", trace: "debug", warn: "warn", error: "error" };
const CONSOLE_METHODS = ["log", "info", "dir", "table", "group", "groupCollapsed", ...Object.keys(LEVELS)];

const apisByRun = new WeakMap<Run, Apis>();
const assignedByRun = new WeakMap<Run, Map<string, unknown>>();
let topLevel: { readParams: boolean } | undefined;

/** What a handler is given works for its own run only. */
function boundApis(run: Run): Apis {
  const apis = apisByRun.get(run) ?? createApis(() => run);
  apisByRun.set(run, apis);
  return apis;
}

export function apisOf(run: Run): FunctionContext["apis"] {
  const { api: _api, ...apis } = boundApis(run);
  return apis;
}

/** What the top level takes from `api` outlives the run, so it acts for whichever run calls it. */
const lastingApis = createApis(currentRun);

export function evaluatingTopLevel<Value>(evaluate: () => Value): { value: Value; readParams: boolean } {
  const state = { readParams: false };
  topLevel = state;
  try {
    return { value: evaluate(), readParams: state.readParams };
  } finally {
    topLevel = undefined;
  }
}

export function installGlobals(): void {
  for (const name of REMOVED_NAMES) remove(name);
  for (const name of API_NAMES) definePerRun(name, (run) => (topLevel ? lastingApis : boundApis(run))[name]);
  for (const name of PARAM_NAMES) {
    definePerRun(name, (run) => {
      if (topLevel) topLevel.readParams = true;
      return run.input[name];
    });
  }
  for (const method of CONSOLE_METHODS) {
    const level = LEVELS[method] ?? "info";
    Object.assign(console, { [method]: (...parts: unknown[]) => findRun()?.log.write(level, parts) });
  }
  addEventListener("unhandledrejection", ({ reason }) =>
    findRun()?.log.write("error", ["Unhandled rejection:", reason]),
  );
  Object.assign(globalThis, {
    fetch: fetchFor(currentRun),
    setTimeout: withinRun(setTimeout),
    setInterval: withinRun(setInterval),
  });
}

function remove(name: string): void {
  for (let holder = globalThis; holder; holder = Object.getPrototypeOf(holder)) Reflect.deleteProperty(holder, name);
}

/** Sloppy code may assign to one of these names. That too lasts for its run only. */
function definePerRun(name: string, read: (run: Run) => unknown): void {
  Object.defineProperty(globalThis, name, {
    get(): unknown {
      const run = findRun();
      return run && (assignedByRun.get(run)?.get(name) ?? read(run));
    },
    set(value: unknown): void {
      const run = currentRun();
      assignedByRun.set(run, (assignedByRun.get(run) ?? new Map()).set(name, value));
    },
  });
}

/** A timer does not outlive its run, and an error that it throws fails the run. */
function withinRun(start: (callback: () => void, ms?: number) => number): unknown {
  return (callback: (...args: unknown[]) => void, ms?: number, ...args: unknown[]): number => {
    const run = currentRun();
    return start(() => {
      try {
        if (!run.isOver) callback(...args);
      } catch (error) {
        run.end(conclusionOfError(error));
      }
    }, ms);
  };
}
