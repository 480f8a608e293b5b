import { Hono } from "hono";
import { computeRoutes } from "../compute/index.ts";
import { apiRoutes, deploymentRoutes } from "../pages-runtime/index.ts";
import { describeApi } from "./document.ts";

let description: object | undefined;

export default new Hono().get("/_/openapi.json", (context) => {
  description ??= describeApi([...deploymentRoutes, ...apiRoutes, ...computeRoutes]);
  return context.json(description, 200, { "Access-Control-Allow-Origin": "*" });
});
