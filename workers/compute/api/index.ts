import type { ApiRoute } from "../../http/api-route.ts";
import { functionRoutes } from "./functions.ts";
import { inboundRoutes } from "./inbound.ts";
import { runRoutes } from "./runs.ts";
import { triggerRoutes } from "./triggers.ts";

// Runs come first: `/functions/executions/:id` would otherwise be read as a function's path.
export const computeRoutes: ApiRoute[] = [...runRoutes, ...functionRoutes, ...triggerRoutes, ...inboundRoutes];
