import type { Context } from "hono";
import { createMiddleware } from "hono/factory";
import { Refusal } from "../errors.ts";
import type { RestCall } from "../model.ts";
import type { World } from "../world.ts";
import type { Body } from "./body.ts";

export interface Rest {
  Variables: { world: World; body: Body; call: RestCall };
}

export function isBot({ req, var: { world } }: Context<Rest>): boolean {
  return req.header("Authorization") === `Bot ${world.keys.botToken}`;
}

export const botOnly = createMiddleware<Rest>(async (context, next) => {
  if (!isBot(context)) throw new Refusal("unauthorized");
  await next();
});
