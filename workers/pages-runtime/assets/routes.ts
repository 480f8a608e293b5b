import { Hono } from "hono";

export const assets = new Hono();
