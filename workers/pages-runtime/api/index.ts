import type { ApiRoute } from "../../http/api-route.ts";
import { appliedFileRoutes } from "./applied-files.ts";
import { boardRoutes } from "./boards.ts";
import { csvRoutes } from "./csv.ts";
import { dataRoutes } from "./data.ts";
import { fileRoutes } from "./files.ts";
import { notificationRoutes } from "./notifications.ts";
import { pageRoutes } from "./pages.ts";
import { peopleRoutes } from "./people.ts";
import { toolRoutes } from "./tools.ts";

export const apiRoutes: ApiRoute[] = [
  ...appliedFileRoutes,
  ...boardRoutes,
  ...csvRoutes,
  ...dataRoutes,
  ...fileRoutes,
  ...peopleRoutes,
  ...notificationRoutes,
  ...pageRoutes,
  ...toolRoutes,
];
