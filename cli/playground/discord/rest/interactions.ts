import { type Context, Hono } from "hono";
import { acceptAnswer, blankReply } from "../callbacks.ts";
import { deleteMessage, editMessage, findMessage, sendMessage } from "../chat.ts";
import { Refusal } from "../errors.ts";
import type { Exchange } from "../exchange.ts";
import { Callback, Flag, hasFlag } from "../protocol.ts";
import type { World } from "../world.ts";
import { changeOf } from "./body.ts";
import type { Rest } from "./context.ts";

/** The routes that an interaction's token opens. */
export const interactionRoutes = new Hono<Rest>();

interactionRoutes.post("/interactions/:id/:token/callback", (context) => {
  const { world, body } = context.var;
  const exchange = world.exchanges.get(context.req.param("token"));
  if (exchange?.id !== context.req.param("id")) throw new Refusal("unknownInteraction");
  acceptAnswer(world, exchange, body, "callback");
  const wantsResponse = ["true", "1"].includes(context.req.query("with_response") ?? "");
  return wantsResponse ? context.json(callbackResponse(world, exchange)) : context.body(null, 204);
});

function callbackResponse(world: World, { id, type, originalId, answers }: Exchange): object {
  const message = world.messages.get(originalId ?? "");
  if (!message) return { interaction: { id, type } };
  const callback = answers.find(({ isAccepted }) => isAccepted)?.type;
  const interaction = {
    id,
    type,
    response_message_id: message.id,
    response_message_loading: hasFlag(message, Flag.loading),
    response_message_ephemeral: hasFlag(message, Flag.ephemeral),
  };
  const hasResource = callback === Callback.message || callback === Callback.update;
  return { interaction, ...(hasResource && { resource: { type: callback, message } }) };
}

function exchangeOf({ req, var: { world } }: Context<Rest>): Exchange {
  if (req.param("application") !== world.keys.applicationId) throw new Refusal("unknownWebhook");
  const exchange = world.exchanges.get(req.param("token") ?? "");
  if (!exchange || Date.now() >= exchange.expiresAt) throw new Refusal("invalidToken");
  // Until the first answer has arrived there is no webhook, and after a missed deadline there never is.
  if (exchange.answeredInMs === null) throw new Refusal("unknownWebhook");
  return exchange;
}

function messageIdOf(context: Context<Rest>): string | null {
  const { originalId, followUpIds, message } = exchangeOf(context);
  const id = context.req.param("message") ?? "";
  if (id === "@original") return originalId;
  return [originalId, message?.id, ...followUpIds].includes(id) ? id : null;
}

interactionRoutes.post("/webhooks/:application/:token", (context) => {
  const { world, body } = context.var;
  const exchange = exchangeOf(context);
  const original = world.messages.get(exchange.originalId ?? "");
  // The first follow-up to a deferred message fills it in, and keeps its visibility.
  if (original && hasFlag(original, Flag.loading)) return context.json(editMessage(world, original.id, changeOf(body)));

  const followUp = sendMessage(world, blankReply(world, exchange), changeOf(body));
  exchange.followUpIds.push(followUp.id);
  return context.json(followUp);
});

interactionRoutes
  .get("/webhooks/:application/:token/messages/:message", (context) =>
    context.json(findMessage(context.var.world, messageIdOf(context))),
  )
  .patch((context) => context.json(editMessage(context.var.world, messageIdOf(context), changeOf(context.var.body))))
  .delete((context) => {
    deleteMessage(context.var.world, messageIdOf(context));
    return context.body(null, 204);
  });
