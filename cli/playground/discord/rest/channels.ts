import { type Context, Hono } from "hono";
import * as z from "zod";
import { blankMessage, deleteMessage, editMessage, findMessage, messagesIn, sendMessage } from "../chat.ts";
import { Refusal } from "../errors.ts";
import type { Channel, Message } from "../model.ts";
import { Flag, hasFlag } from "../protocol.ts";
import { parse, visibleText } from "../rules/basics.ts";
import { draft } from "../rules/message.ts";
import { channelShape } from "../shapes.ts";
import { newSnowflake } from "../snowflake.ts";
import { changeOf } from "./body.ts";
import { botOnly, type Rest } from "./context.ts";

export const channelRoutes = new Hono<Rest>().basePath("/channels/:channel").use(botOnly);

function channelOf({ req, var: { world } }: Context<Rest>): Channel {
  const channel = world.directory.channel(req.param("channel") ?? "");
  if (channel.state === "hidden") throw new Refusal("missingAccess");
  return channel;
}

function writableChannelOf(context: Context<Rest>): Channel {
  const channel = channelOf(context);
  if (channel.state === "read-only") throw new Refusal("missingPermissions");
  if (channel.state === "locked") throw new Refusal("threadLocked");
  if (channel.state === "archived") throw new Refusal("threadArchived");
  return channel;
}

/** Ephemeral messages do not exist on these routes. */
function messageOf(context: Context<Rest>, channel: Channel): Message {
  const message = findMessage(context.var.world, context.req.param("message") ?? null);
  if (message.channel_id !== channel.id || hasFlag(message, Flag.ephemeral)) throw new Refusal("unknownMessage");
  return message;
}

channelRoutes.get("/", (context) => context.json(channelShape(context.var.world.directory, channelOf(context))));

channelRoutes.get("/messages", (context) => {
  const limit = parse(z.coerce.number().int().min(1).max(100).default(50), context.req.query("limit"));
  const all = messagesIn(context.var.world, channelOf(context).id);
  const newest = all.filter((message) => !hasFlag(message, Flag.ephemeral)).slice(-limit);
  return context.json(newest.reverse());
});

channelRoutes.post("/messages", (context) => {
  const { world, body } = context.var;
  const channel = writableChannelOf(context);
  if (channel.kind === "forum") throw new Refusal("notTextChannel");
  if (channel.recipientId && world.directory.person(channel.recipientId).refusesDms) throw new Refusal("closedDms");

  const change = changeOf(body);
  const nonce = change.draft.nonce ?? undefined;
  const isRepeat = (message: Message): boolean => nonce !== undefined && message.nonce === nonce;
  const earlier = change.draft.enforce_nonce ? messagesIn(world, channel.id).find(isRepeat) : undefined;
  return context.json(earlier ?? sendMessage(world, blankMessage(channel.id, world.directory.bot, { nonce }), change));
});

channelRoutes
  .get("/messages/:message", (context) => context.json(messageOf(context, channelOf(context))))
  .patch((context) => {
    const { world, body } = context.var;
    const message = messageOf(context, writableChannelOf(context));
    if (!message.author.bot) throw new Refusal("notTheAuthor");
    return context.json(editMessage(world, message.id, changeOf(body)));
  })
  .delete((context) => {
    deleteMessage(context.var.world, messageOf(context, channelOf(context)).id);
    return context.body(null, 204);
  });

channelRoutes.post("/threads", (context) => {
  const { world, body } = context.var;
  const forum = writableChannelOf(context);
  if (forum.kind !== "forum") throw new Refusal("wrongChannelType");
  const post = parse(z.object({ name: visibleText(100), message: draft }), body.json);

  // A post's first message has the id of its thread.
  const id = newSnowflake();
  const blank = blankMessage(id, world.directory.bot, { id });
  const message = sendMessage(world, blank, { draft: post.message, uploads: body.uploads });
  const thread: Channel = { id, kind: "thread", name: post.name, serverId: forum.serverId, parentId: forum.id };
  world.directory.data.channels.push(thread);
  return context.json({ ...channelShape(world.directory, thread), message }, 201);
});
