import { env } from "cloudflare:workers";
import lodash from "lodash/lodash.min.js?text";
import math from "mathjs/lib/browser/math.js?text";
import { QuireError } from "../../../core/errors.ts";
import type { OpenedFunction } from "../../../core/functions/lookup.ts";
import { parseSource } from "../../../core/functions/source.ts";
import { limits } from "../../../core/limits/index.ts";
import { sha256 } from "../../../core/secrets.ts";
import dates from "../isolate/libraries/dates.ts?isolate";
import digests from "../isolate/libraries/digests.ts?isolate";
import main from "../isolate/main.ts?isolate";
import templates from "../isolate/templates/index.ts?isolate";
import type { Host, Invocation, Report } from "../protocol.ts";
import { instrument } from "./instrument.ts";
import { reachOf } from "./reach.ts";

/** The runtime compiles a module when it is first required, so a function pays only for what it uses. */
const RUNTIME: WorkerLoaderWorkerCode["modules"] = {
  "main.js": main,
  "require.js": { cjs: "module.exports = (name) => require(name);" },
  "dates.js": dates,
  "digests.js": digests,
  "templates.js": templates,
};

/** Even to copy these into a new isolate takes a while, so code that cannot reach one goes without it. */
const LARGE_LIBRARIES = { lodash, math };

function modulesOf(code: string): WorkerLoaderWorkerCode["modules"] {
  const program = parseSource(code);
  const reaches = reachOf(program);
  const libraries = Object.entries(LARGE_LIBRARIES).filter(([member]) => reaches(member));
  return {
    ...RUNTIME,
    ...Object.fromEntries(libraries.map(([member, cjs]) => [`${member}.js`, { cjs }])),
    "function.js": { cjs: instrument(code, program) },
  };
}

let runtimeHash: string | undefined;

export type Loadable = Pick<OpenedFunction, "workspace" | "id" | "version" | "revision" | "code" | "timeoutMs">;

interface Isolate {
  invoke(invocation: Invocation, host: Host): Promise<Report>;
}

export function requireLoader(): WorkerLoader {
  if (env.LOADER) return env.LOADER;
  throw new QuireError(
    "NOT_CONFIGURED",
    "Functions need the Worker Loader, which is part of Cloudflare's paid Workers plan. " +
      'Add a [[worker_loaders]] table with binding = "LOADER" to wrangler.toml, and deploy again.',
  );
}

/** Changes whenever the function does, and at no other time, so that an isolate stays warm. */
export function isolateName(fn: Loadable): string {
  return [fn.workspace, fn.id, fn.version, fn.revision].join("/");
}

export async function isolateOf(fn: Loadable): Promise<Isolate> {
  runtimeHash ??= await sha256([main, dates, digests, templates, instrument].join());
  const worker = requireLoader().get(`${isolateName(fn)}/${runtimeHash}`, () => ({
    compatibilityDate: "2026-12-01",
    compatibilityFlags: ["nodejs_als", "no_nodejs_compat", "no_nodejs_compat_v2", "disallow_eval_during_startup"],
    mainModule: "main.js",
    modules: modulesOf(fn.code),
    // No bindings and no network: everything goes through the capability of a run.
    globalOutbound: null,
    limits: { cpuMs: Math.min(Math.max(fn.timeoutMs, limits.functions.leastCpuMs), limits.functions.mostCpuMs) },
  }));
  return worker.getEntrypoint() as unknown as Isolate;
}
