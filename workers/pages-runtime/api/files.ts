import type { ApiRoute } from "../../http/api-route.ts";

export const fileRoutes: ApiRoute[] = [];
