import type { ApiRoute } from "../../http/api-route.ts";

export const pageRoutes: ApiRoute[] = [];
