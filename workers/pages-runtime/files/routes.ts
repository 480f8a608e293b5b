import { Hono } from "hono";

export const files = new Hono();
