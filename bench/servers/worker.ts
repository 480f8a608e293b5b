import { join } from "node:path";
import { build } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { WORKER_RESOURCES } from "../../cli/dev/bindings.ts";
import { inPackage } from "../../cli/paths.ts";
import type { Lab } from "../lab.ts";

export interface Worker {
  url: string;
  /** Runs one statement in its database, from outside. */
  execute(sql: string, ...params: string[]): Promise<unknown>;
}

/** Serves a floor or a peer as Quire is served: bundled, in a runtime of its own, with its storage on disk. */
export async function startWorker(lab: Lab, entry: string, resources: object = {}): Promise<Worker> {
  const state = lab.folder();
  const script = join(state, "worker.js");
  await build({
    entryPoints: [inPackage("bench", entry)],
    outfile: script,
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker"],
    external: ["cloudflare:*", "node:*"],
    logLevel: "error",
  });
  const { compatibilityDate, compatibilityFlags } = WORKER_RESOURCES;
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      compatibilityDate,
      compatibilityFlags,
      host: "127.0.0.1",
      cf: false,
      logRequests: false,
      handleStructuredLogs: ({ message, level }) => level === "error" && console.error(message),
      resourcePersistencePath: join(state, "storage"),
      resourceTmpPath: join(state, "tmp"),
      modulesRoot: state,
      modules: [{ type: "ESModule", path: script }],
      d1Databases: { DB: "bench" },
      ...resources,
    }),
  );
  lab.onClose(() => runtime.dispose());
  const db = await runtime.getD1Database("DB");
  return {
    url: (await runtime.ready).origin,
    execute: (sql, ...params) =>
      db
        .prepare(sql)
        .bind(...params)
        .run(),
  };
}
