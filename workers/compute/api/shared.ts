import { env } from "cloudflare:workers";
import * as z from "zod";
import { limitOf } from "../../../core/functions/settings.ts";
import type { Json } from "../../../core/json.ts";
import { KB } from "../../../core/limits/units.ts";
import type { ApiRoute } from "../../http/api-route.ts";

/** A body is JSON already, and walking megabytes of it again would cost more than the run. */
export const payloadSchema = z.unknown() as z.ZodType<Json>;

/** Lets a route's body be as large as a payload may be here, with room for what wraps it. */
export function takingPayload(route: ApiRoute): ApiRoute {
  return {
    ...route,
    get maxBodyBytes(): number {
      return limitOf(env, "payloadBytes") + KB;
    },
  };
}

/** Adds the older name of a route under `/functions`. */
export function alsoAsComputeFunctions(route: ApiRoute): ApiRoute {
  const paths = [route.path, ...(route.aliases ?? [])].filter((path) => path.startsWith("/functions"));
  const older = paths.map((path) => path.replace("/functions", "/compute-functions"));
  return Object.assign(route, { aliases: [...(route.aliases ?? []), ...older] });
}
