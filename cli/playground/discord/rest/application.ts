import { Hono } from "hono";
import * as z from "zod";
import { isLoopback } from "../../loopback.ts";
import { invalidBody } from "../errors.ts";
import { signedHeaders } from "../keys.ts";
import { Callback, InteractionType } from "../protocol.ts";
import { parse, webLink } from "../rules/basics.ts";
import { OWNER_ID } from "../samples.ts";
import { userShape } from "../shapes.ts";
import { newSnowflake } from "../snowflake.ts";
import type { World } from "../world.ts";
import { botOnly, type Rest } from "./context.ts";

/** The application's own settings. */
export const applicationRoutes = new Hono<Rest>();

applicationRoutes.on("GET", ["/applications/@me", "/oauth2/applications/@me"], botOnly, ({ json, var: { world } }) =>
  json(applicationShape(world)),
);

applicationRoutes.patch("/applications/@me", botOnly, async ({ json, var: { world, body } }) => {
  const url = parse(z.object({ interactions_endpoint_url: webLink.nullish() }), body.json).interactions_endpoint_url;
  if (url && !(await passesVerification(world, url)))
    throw invalidBody(["interactions_endpoint_url"], "The specified interactions endpoint url could not be verified.");
  if (url !== undefined) world.endpoint = url;
  return json(applicationShape(world));
});

/** An endpoint must answer a signed ping and refuse a forged one. The stand-in calls nothing beyond this machine. */
async function passesVerification({ keys, rules }: World, url: string): Promise<boolean> {
  if (!isLoopback(url)) return false;
  const ping = { id: newSnowflake(), application_id: keys.applicationId, type: InteractionType.ping, version: 1 };
  const body = JSON.stringify({ ...ping, token: "ping" });
  const send = (signed: string): Promise<Response> => {
    const signal = AbortSignal.timeout(rules.deadlineMs);
    return fetch(url, { method: "POST", body, headers: signedHeaders(keys, signed), redirect: "manual", signal });
  };
  try {
    const [honest, forged] = await Promise.all([send(body), send("something else")]);
    return forged.status === 401 && ((await honest.json()) as { type?: number }).type === Callback.pong;
  } catch {
    return false;
  }
}

function applicationShape({ keys, directory, endpoint }: World): object {
  return {
    id: keys.applicationId,
    name: directory.bot.displayName,
    description: "",
    verify_key: keys.publicKey,
    interactions_endpoint_url: endpoint,
    bot: userShape(directory.bot),
    owner: userShape(directory.person(OWNER_ID)),
    approximate_guild_count: directory.data.servers.length,
    approximate_user_install_count: 0,
    approximate_user_authorization_count: 0,
    redirect_uris: [],
    eligible_oauth2_scopes: [],
    explicit_content_filter: 0,
    flags: 0,
    flags_new: "0",
    icon: null,
    type: null,
    team: null,
    role_connections_verification_url: null,
  };
}
