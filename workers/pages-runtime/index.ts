import { Hono } from "hono";
import { QuireError } from "../../core/errors.ts";
import { workspaceApi } from "../http/api.ts";
import { apiRoutes } from "./api/index.ts";
import { assets } from "./assets/routes.ts";
import { adminConsole } from "./console/routes.ts";
import { files } from "./files/routes.ts";
import { home } from "./home.tsx";
import { hostedPages } from "./hosted/routes.ts";
import { failureResponse } from "./html/failure.ts";
import { signIn } from "./sign-in/routes.ts";
import { deploymentRoutes, system } from "./system.ts";
import { tools } from "./tools/routes.ts";

export { apiRoutes, deploymentRoutes };

// Hosted pages come last: `/:workspace/:slug` matches nearly anything.
export default new Hono()
  .route("/", workspaceApi(apiRoutes))
  .route("/", system)
  .route("/", assets)
  .route("/", signIn)
  .route("/", files)
  .route("/", adminConsole)
  .route("/", tools)
  .route("/", home)
  .route("/", hostedPages)
  .notFound(({ req }) => failureResponse(new QuireError("NOT_FOUND", "There is nothing at this address."), req.raw))
  .onError((error, { req }) => failureResponse(error, req.raw));
