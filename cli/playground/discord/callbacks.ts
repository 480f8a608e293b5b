import * as z from "zod";
import { blankMessage, editMessage, keepMessage, sendMessage } from "./chat.ts";
import { invalidBody, Refusal } from "./errors.ts";
import { type Answer, type Exchange, metadataOf } from "./exchange.ts";
import type { Message } from "./model.ts";
import { Callback, CommandType, Flag, InteractionType, MessageType } from "./protocol.ts";
import { type Body, changeOf } from "./rest/body.ts";
import { parse } from "./rules/basics.ts";
import { choices, fitsType } from "./rules/command.ts";
import { parseModal } from "./rules/modal.ts";
import type { World } from "./world.ts";

const envelope = z.object({ type: z.int(), data: z.unknown().optional() });

function allowedCallbacks({ type, message }: Exchange): number[] {
  if (type === InteractionType.autocomplete) return [Callback.choices];
  return [
    Callback.message,
    Callback.deferMessage,
    ...(message ? [Callback.deferUpdate, Callback.update] : []),
    ...(type === InteractionType.modalSubmit ? [] : [Callback.modal]),
  ];
}

/** Takes an interaction's first answer, or throws the reason that Discord would not. */
export function acceptAnswer(world: World, exchange: Exchange, body: Body, via: Answer["via"]): void {
  const answer: Answer = { ...parse(envelope, body.json), via, isAccepted: false };
  exchange.answers.push(answer);
  if (exchange.answeredInMs !== null) throw new Refusal("alreadyAnswered");
  if (exchange.failure) throw new Refusal("unknownInteraction");

  const allowed = allowedCallbacks(exchange);
  if (!allowed.includes(answer.type))
    throw invalidBody(["type"], `Value must be one of ${allowed.join(", ")} for this interaction, not ${answer.type}.`);
  apply(world, exchange, answer.type, { ...body, json: answer.data ?? {} });

  answer.isAccepted = true;
  exchange.answeredInMs = Date.now() - exchange.sentAt;
  for (const wake of exchange.waiting.splice(0)) wake();
}

function apply(world: World, exchange: Exchange, type: number, data: Body): void {
  const clickedId = exchange.message?.id ?? null;
  switch (type) {
    case Callback.message:
      exchange.originalId = sendMessage(world, blankReply(world, exchange), changeOf(data)).id;
      return;
    case Callback.deferMessage: {
      const flags = changeOf(data).draft.flags ?? 0;
      if (flags & ~Flag.ephemeral) throw invalidBody(["flags"], "A deferred message takes only the EPHEMERAL flag.");
      exchange.originalId = keepMessage(world, { ...blankReply(world, exchange), flags: flags | Flag.loading }).id;
      return;
    }
    case Callback.deferUpdate:
      exchange.originalId = clickedId;
      return;
    case Callback.update:
      exchange.originalId = editMessage(world, clickedId, changeOf(data)).id;
      return;
    case Callback.modal:
      exchange.modal = parseModal(data.json);
      return;
    case Callback.choices: {
      const offered = parse(z.object({ choices }), data.json).choices;
      const misfit = offered.findIndex(({ value }) => exchange.focusedType && !fitsType(exchange.focusedType, value));
      if (misfit >= 0) throw invalidBody(["choices", misfit, "value"], "Is not of the option's type.");
      exchange.choices = offered;
    }
  }
}

/** The start of a reply or a follow-up. */
export function blankReply({ directory, keys }: World, exchange: Exchange): Message {
  const commandReply = exchange.data.type === CommandType.slash ? MessageType.slashReply : MessageType.menuReply;
  const { originalId } = exchange;
  return blankMessage(exchange.channel.id, directory.bot, {
    type: exchange.type === InteractionType.command ? commandReply : MessageType.plain,
    application_id: keys.applicationId,
    webhook_id: keys.applicationId,
    interaction_metadata: { ...metadataOf(exchange), ...(originalId && { original_response_message_id: originalId }) },
  });
}
