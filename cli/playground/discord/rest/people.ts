import { Hono } from "hono";
import * as z from "zod";
import type { Directory } from "../directory.ts";
import { Refusal } from "../errors.ts";
import { parse, snowflake } from "../rules/basics.ts";
import { OWNER_ID } from "../samples.ts";
import { channelShape, memberShape, rolesShape, serverShape, userShape } from "../shapes.ts";
import { botOnly, type Rest } from "./context.ts";

/** Users and servers, as the bot sees them. */
export const peopleRoutes = new Hono<Rest>().use("/guilds/*", botOnly);

export function fullMember(directory: Directory, serverId: string, personId: string): object {
  const server = directory.server(serverId);
  const isMember = personId === directory.bot.id || Object.hasOwn(server.members, personId);
  if (!isMember) throw new Refusal("unknownMember");
  return { ...memberShape(server, personId), user: userShape(directory.person(personId)) };
}

peopleRoutes.post("/users/@me/channels", botOnly, ({ json, var: { world, body } }) => {
  const recipient = world.directory.person(parse(z.object({ recipient_id: snowflake }), body.json).recipient_id);
  return json(channelShape(world.directory, world.directory.ensureDm(recipient)));
});

peopleRoutes.get("/users/:user", botOnly, ({ json, req, var: { world } }) =>
  json(userShape(world.directory.person(req.param("user")))),
);

peopleRoutes.get("/guilds/:server", ({ json, req, var: { world } }) =>
  json(serverShape(world.directory.server(req.param("server")), OWNER_ID)),
);

peopleRoutes.get("/guilds/:server/roles", ({ json, req, var: { world } }) =>
  json(rolesShape(world.directory.server(req.param("server")))),
);

peopleRoutes.get("/guilds/:server/channels", ({ json, req, var: { world } }) => {
  const channels = world.directory.channelsOf(world.directory.server(req.param("server")));
  return json(
    channels.filter(({ kind }) => kind !== "thread").map((channel) => channelShape(world.directory, channel)),
  );
});

peopleRoutes.get("/guilds/:server/members/:user", ({ json, req, var: { world } }) =>
  json(fullMember(world.directory, req.param("server"), req.param("user"))),
);

peopleRoutes.on(["PUT", "DELETE"], "/guilds/:server/members/:user/roles/:role", ({ body, req, var: { world } }) => {
  const { server: serverId, user, role } = req.param();
  const { members, roles } = world.directory.server(serverId);
  if (!Object.hasOwn(members, user)) throw new Refusal("unknownMember");
  if (!roles.some(({ id }) => id === role)) throw new Refusal("unknownRole");
  const others = (members[user] ?? []).filter((id) => id !== role);
  members[user] = req.method === "PUT" ? [...others, role] : others;
  return body(null, 204);
});
