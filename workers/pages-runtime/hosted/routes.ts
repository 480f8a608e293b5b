import { Hono } from "hono";

export const hostedPages = new Hono();
