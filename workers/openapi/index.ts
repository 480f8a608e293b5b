import { Hono } from "hono";
import { computeRoutes } from "../compute/index.ts";
import { adminRoutes } from "../interactions/index.ts";
import { apiRoutes, deploymentRoutes } from "../pages-runtime/index.ts";
import { describeApi } from "./document.ts";

let description: object | undefined;

export default new Hono().get("/_/openapi.json", async (context) => {
  description ??= describeApi([...deploymentRoutes, ...apiRoutes, ...computeRoutes, ...(await adminRoutes())]);
  return context.json(description, 200, { "Access-Control-Allow-Origin": "*" });
});
