import { Hono } from "hono";
import { errorResponse } from "../http/error-response.ts";

export default new Hono().onError(errorResponse);
