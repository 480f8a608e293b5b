import type { ApiRoute } from "../../http/api-route.ts";
import { bulkRoutes } from "./data/bulk.ts";
import { collectionRoutes } from "./data/collections.ts";
import { queryRoutes } from "./data/queries.ts";
import { recordRoutes } from "./data/records.ts";
import { savedQueryRoutes } from "./data/saved-queries.ts";

// `/records/bulk` and its like must come before `/records/:id`.
export const dataRoutes: ApiRoute[] = [
  ...collectionRoutes,
  ...queryRoutes,
  ...bulkRoutes,
  ...recordRoutes,
  ...savedQueryRoutes,
];
