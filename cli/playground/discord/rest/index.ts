import { once } from "node:events";
import { Hono } from "hono";
import { createMiddleware } from "hono/factory";
import { isLoopback } from "../../loopback.ts";
import { Refusal } from "../errors.ts";
import type { RestCall } from "../model.ts";
import { REMEMBERED, type World } from "../world.ts";
import { applicationRoutes } from "./application.ts";
import { readBody } from "./body.ts";
import { channelRoutes } from "./channels.ts";
import { commandRoutes } from "./commands.ts";
import type { Rest } from "./context.ts";
import { faultResponse, takeFault } from "./faults.ts";
import { interactionRoutes } from "./interactions.ts";
import { oauthRoutes } from "./oauth.ts";
import { peopleRoutes } from "./people.ts";
import { rateLimits } from "./rate-limits.ts";

export const API_PATH = "/api/v10";

const logCall = createMiddleware<Rest>(async (context, next) => {
  const { req, var: variables } = context;
  const { world } = variables;
  const path = decodeURIComponent(req.path.slice(API_PATH.length));
  const unanswered = { body: undefined, files: [], status: null, answer: undefined };
  const call: RestCall = { method: req.method, path, query: req.query(), at: Date.now(), ...unanswered };
  if (world.calls.push(call) > REMEMBERED) world.calls.shift();
  context.set("call", call);

  await next();
  if (req.raw.signal.aborted && call.isFault) return;
  const isJson = context.res.headers.get("Content-Type")?.includes("json");
  call.answer = await (isJson ? context.res.clone().json() : context.res.clone().text());
  call.status = context.res.status;
  if (!context.res.ok) call.problem = context.error?.message ?? `HTTP ${call.status}`;
  world.changed();
});

const takeBody = createMiddleware<Rest>(async (context, next) => {
  const body = await readBody(context.req.raw);
  context.set("body", body);
  Object.assign(context.var.call, { body: body.json, files: [...body.uploads.values()].map(({ name }) => name) });
  const isWithBotToken = context.req.header("Authorization")?.startsWith("Bot ");
  if (isWithBotToken && !context.req.header("User-Agent")?.startsWith("DiscordBot ("))
    throw new Refusal("badUserAgent");
  await next();
});

const playFault = createMiddleware<Rest>(async (context, next) => {
  const { world, call } = context.var;
  const fault = takeFault(world, call);
  if (!fault) return next();
  call.isFault = true;
  const { signal } = context.req.raw;
  if (fault.with === "silence" && !signal.aborted) await once(signal, "abort");
  if (fault.with === "lost-answer") await next();
  context.res = faultResponse(fault);
});

function refusalResponse(error: Error): Response {
  if (!(error instanceof Refusal)) console.error(error);
  const { body, status } = error instanceof Refusal ? error : new Refusal("crashed");
  return Response.json(body, { status });
}

/** All that the stand-in serves on its own port. */
export function restApp(world: World): Hono<Rest> {
  const oauth = oauthRoutes(world);
  const api = new Hono<Rest>()
    .route("/", oauth.flow)
    .use(logCall, takeBody, playFault, rateLimits())
    .route("/", oauth.api);
  for (const routes of [interactionRoutes, channelRoutes, peopleRoutes, commandRoutes, applicationRoutes])
    api.route("/", routes);

  return new Hono<Rest>()
    .use(async (context, next) => {
      if (!isLoopback(context.req.url)) throw new Refusal("missingAccess");
      context.set("world", world);
      await next();
    })
    .get("/attachments/:id/:name", ({ req }) => world.files.respond(req.param("id"), req.param("name")))
    .route("/", oauth.flow)
    .route(API_PATH, api)
    .notFound(() => refusalResponse(new Refusal("notFound")))
    .onError(refusalResponse);
}
