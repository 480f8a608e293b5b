import { join } from "node:path";
import { convertV4MiniflareOptions, type MiniflareOptions, type Request, Response } from "miniflare";
import { PLAYGROUND_PATH, type Playground } from "../playground/index.ts";
import { WORKER_RESOURCES } from "./bindings.ts";
import { addressesOf } from "./resolve.ts";
import type { ServerOptions } from "./server.ts";

export function scriptIn(state: string): string {
  return join(state, "build", "worker.js");
}

type DevService = (request: Request) => Response | Promise<Response>;

/** What the Worker reaches through its `DEV_SERVER` binding. */
export function devService(playground: Playground | null, isReady: () => boolean): DevService {
  return async (request) => {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname === "/resolve") return Response.json(await addressesOf(searchParams.get("name") ?? ""));
    if (!pathname.startsWith(PLAYGROUND_PATH)) return new Response(null, { status: isReady() ? 204 : 503 });
    return (
      playground?.serve(request) ??
      new Response("DISCORD_PUBLIC_KEY is set, so there is no playground.", { status: 404 })
    );
  };
}

export function runtimeOptions(options: ServerOptions, devServer: DevService): MiniflareOptions {
  return convertV4MiniflareOptions({
    ...WORKER_RESOURCES,
    ...(options.withoutLoader && { workerLoaders: {} }),
    host: "127.0.0.1",
    port: options.port,
    inspectorPort: options.inspectorPort,
    cf: false,
    logRequests: false,
    resourcePersistencePath: join(options.state, "storage"),
    resourceTmpPath: join(options.state, "tmp"),
    handleStructuredLogs: ({ message, level }) => options.log(message, level),
    modulesRoot: join(options.state, "build"),
    modules: [{ type: "ESModule", path: scriptIn(options.state) }],
    bindings: options.settings,
    serviceBindings: options.asDeployed ? {} : { DEV_SERVER: devServer },
  });
}
