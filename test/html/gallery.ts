import { join } from "node:path";
import { build } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { afterAll, beforeAll } from "vitest";
import { embedPlugin } from "../../cli/build/embed.ts";
import { WORKER_RESOURCES } from "../../cli/dev/bindings.ts";
import type { ViewNode } from "../../core/view/nodes.ts";
import type { View } from "../../core/view/view.ts";
import type { State } from "./gallery/sources.ts";

export const GALLERY_PAGES = [
  "dashboard",
  "orders",
  "orders?open=SO-1001",
  "planning",
  "planning?span=week",
  "planning?span=day",
  "content",
  "inputs",
  "forbidden",
];

async function startGallery(): Promise<Miniflare> {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, "gallery/worker.ts")],
    bundle: true,
    write: false,
    format: "esm",
    conditions: ["workerd", "worker"],
    external: ["cloudflare:*", "node:*"],
    jsx: "automatic",
    jsxImportSource: "hono/jsx",
    plugins: [embedPlugin],
  });
  const { compatibilityDate, compatibilityFlags } = WORKER_RESOURCES;
  const script = outputFiles[0]!.text;
  const options = {
    compatibilityDate,
    compatibilityFlags,
    script,
    modules: true,
    host: "127.0.0.1",
    port: 0,
    cf: false,
    logRequests: false,
  };
  return new Miniflare(convertV4MiniflareOptions({ ...options, handleStructuredLogs: () => {} }));
}

/** One workspace of the gallery. */
export class Site {
  readonly url: string;

  constructor(url: string) {
    this.url = url;
  }

  fetch(path: string, init?: RequestInit): Promise<Response> {
    return fetch(`${this.url}/${path}`, { redirect: "manual", ...init });
  }

  async performed(): Promise<State["performed"]> {
    return ((await (await this.fetch("state")).json()) as State).performed;
  }

  async set(changes: Partial<State>): Promise<void> {
    await (await this.fetch("state", { method: "PUT", body: JSON.stringify(changes) })).text();
  }

  /** Puts these nodes in the view at `/custom`, and gives its address. */
  async show(nodes: ViewNode[], view: Partial<View> = {}): Promise<string> {
    await this.set({
      custom: { title: "Custom", sections: [{ id: "main", kind: "content", layout: "stack", nodes }], ...view },
    });
    return `${this.url}/custom`;
  }
}

/** One gallery for all the tests of a file. Each call of the result gives a fresh workspace. */
export function useGallery(): () => Site {
  let runtime: Miniflare | undefined;
  let origin = "";
  let sites = 0;
  beforeAll(async () => {
    runtime = await startGallery();
    origin = (await runtime.ready).origin;
  });
  afterAll(() => runtime?.dispose());
  return () => new Site(`${origin}/site-${++sites}`);
}
