import { Hono } from "hono";

export const tools = new Hono();
