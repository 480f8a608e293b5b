import type { ApiRoute } from "../../http/api-route.ts";

export const csvRoutes: ApiRoute[] = [];
