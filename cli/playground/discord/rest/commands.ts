import { type Context, Hono } from "hono";
import * as z from "zod";
import { withoutNulls } from "../compose.ts";
import { invalidBody, Refusal } from "../errors.ts";
import type { Command } from "../model.ts";
import { CommandType } from "../protocol.ts";
import { firstRepeat, parse } from "../rules/basics.ts";
import { type CommandDraft, commandDraft } from "../rules/command.ts";
import { newSnowflake } from "../snowflake.ts";
import { botOnly, type Rest } from "./context.ts";

const MOST_OF_TYPE = { [CommandType.slash]: 100, [CommandType.user]: 15, [CommandType.message]: 15 };

const keyOf = ({ type, name }: CommandDraft): string => `${type} ${name}`;

/** The commands of one scope: global, or one server's. */
function commandsOf({ req, var: { world } }: Context<Rest>): Command[] {
  const serverId = req.param("server");
  const isKnown = !serverId || world.directory.data.servers.some(({ id }) => id === serverId);
  if (!isKnown || req.param("application") !== world.keys.applicationId) throw new Refusal("missingAccess");
  return world.commands.filter(({ guild_id }) => guild_id === serverId);
}

/** Replaces a scope's commands. One that keeps its type and name keeps its id. */
function replace(context: Context<Rest>, drafts: readonly CommandDraft[]): Command[] {
  const { world } = context.var;
  const before = commandsOf(context);
  if (firstRepeat(drafts.map(keyOf))) throw invalidBody([], "Application command names must be unique.");
  const isTooMany = ({ type }: CommandDraft): boolean =>
    drafts.filter((other) => other.type === type).length > MOST_OF_TYPE[type];
  if (drafts.some(isTooMany)) throw new Refusal("tooManyCommands");

  const after = drafts.map((draft) => ({
    version: newSnowflake(),
    ...withoutNulls(draft, ["default_member_permissions"]),
    id: before.find((command) => keyOf(command) === keyOf(draft))?.id ?? newSnowflake(),
    application_id: world.keys.applicationId,
    guild_id: context.req.param("server"),
  }));
  world.commands = [...world.commands.filter((command) => !before.includes(command)), ...after];
  return after;
}

const scope = new Hono<Rest>().use(botOnly);

scope
  .get("/", (context) => context.json(commandsOf(context)))
  .put((context) => context.json(replace(context, parse(z.array(commandDraft), context.var.body.json))))
  .post((context) => {
    const draft = parse(commandDraft, context.var.body.json);
    const before = commandsOf(context);
    const others = before.filter((command) => keyOf(command) !== keyOf(draft));
    return context.json(replace(context, [...others, draft]).at(-1), others.length === before.length ? 201 : 200);
  });

scope.delete("/:command", (context) => {
  const before = commandsOf(context);
  const others = before.filter(({ id }) => id !== context.req.param("command"));
  if (others.length === before.length) throw new Refusal("unknownCommand");
  replace(context, others);
  return context.body(null, 204);
});

export const commandRoutes = new Hono<Rest>()
  .route("/applications/:application/commands", scope)
  .route("/applications/:application/guilds/:server/commands", scope);
