import { Hono } from "hono";

export const signIn = new Hono();
