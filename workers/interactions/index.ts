import { Hono } from "hono";
import { QuireError } from "../../core/errors.ts";
import type { ApiRoute } from "../http/api-route.ts";
import { errorResponse } from "../http/error-response.ts";
import { receive } from "./receive.ts";

export default new Hono()
  .onError(errorResponse)
  .post("/interactions", ({ req }) => receive(req.raw))
  .all("/interactions", () => {
    throw new QuireError("METHOD_NOT_ALLOWED", "This is Discord's endpoint. It takes signed POST requests only.");
  })
  .all("/_/discord/*", async ({ req }) => (await import("./admin.ts")).default.fetch(req.raw));

export async function adminRoutes(): Promise<ApiRoute[]> {
  return (await import("./admin.ts")).routes;
}
