import type { ClientEvent } from "../client.ts";
import { CommandKind, Incoming, Part } from "../wire/protocol.ts";
import { kindOf } from "./base.ts";
import type { Interaction } from "./create.ts";

const COMPONENT_EVENTS: Record<number, ClientEvent> = {
  [Part.button]: "buttonPressed",
  [Part.stringSelect]: "selectChanged",
  [Part.userSelect]: "userSelectChanged",
  [Part.roleSelect]: "roleSelectChanged",
  [Part.channelSelect]: "channelSelectChanged",
  [Part.mentionableSelect]: "mentionableSelectChanged",
};

function eventOf({ type, raw }: Interaction): ClientEvent | undefined {
  if (type === Incoming.component) return COMPONENT_EVENTS[kindOf(raw)];
  if (type === Incoming.command) return kindOf(raw) === CommandKind.chat ? "commandRun" : "contextMenuRun";
  return type === Incoming.autocomplete ? "autocomplete" : "modalSubmit";
}

/** Tells the client's listeners of an interaction, before its handler runs. */
export async function announce(interaction: Interaction): Promise<void> {
  const event = eventOf(interaction);
  await interaction.client.emit("interactionCreate", interaction);
  if (event) await interaction.client.emit(event, interaction);
}
