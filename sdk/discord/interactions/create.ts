import { CommandKind, Incoming, Part } from "../wire/protocol.ts";
import type { Responder } from "../wire/responder.ts";
import { AutocompleteInteraction } from "./autocomplete.ts";
import { kindOf } from "./base.ts";
import {
  ChatInputCommandInteraction,
  MessageContextMenuCommandInteraction,
  UserContextMenuCommandInteraction,
} from "./command.ts";
import { ButtonInteraction, SelectMenuInteraction } from "./component.ts";
import { ModalSubmitInteraction } from "./modal.ts";

export type Interaction =
  | ChatInputCommandInteraction
  | UserContextMenuCommandInteraction
  | MessageContextMenuCommandInteraction
  | AutocompleteInteraction
  | PageInteraction;

/** What can reach a page. */
export type PageInteraction = ButtonInteraction | SelectMenuInteraction | ModalSubmitInteraction;

export function createInteraction(responder: Responder): Interaction {
  const type: number = responder.raw.type;
  if (type === Incoming.autocomplete) return new AutocompleteInteraction(responder);
  if (type !== Incoming.command) return createPageInteraction(responder);
  const kind = kindOf(responder.raw);
  if (kind === CommandKind.user) return new UserContextMenuCommandInteraction(responder);
  if (kind === CommandKind.message) return new MessageContextMenuCommandInteraction(responder);
  return new ChatInputCommandInteraction(responder);
}

export function createPageInteraction(responder: Responder): PageInteraction {
  if (responder.raw.type === Incoming.modalSubmit) return new ModalSubmitInteraction(responder);
  return kindOf(responder.raw) === Part.button
    ? new ButtonInteraction(responder)
    : new SelectMenuInteraction(responder);
}
