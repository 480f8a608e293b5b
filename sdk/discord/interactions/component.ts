import type { APIInteractionDataResolved, APIMessageComponentInteraction } from "discord-api-types/v10";
import { Message } from "../structures/message.ts";
import { Resolved } from "../structures/resolved.ts";
import { allComponents, type ComponentJson } from "../wire/protocol.ts";
import { UpdatingInteraction } from "./repliable.ts";

export class MessageComponentInteraction extends UpdatingInteraction<APIMessageComponentInteraction> {
  readonly customId: string = this.raw.data.custom_id;
  readonly componentType: number = this.raw.data.component_type;

  get message(): Message {
    return new Message(this.raw.message, this.guildId);
  }

  /** The control as its user saw it, in Discord's JSON. */
  get component(): ComponentJson {
    const seen = allComponents(this.message.components).find(({ custom_id }) => custom_id === this.customId);
    return seen ?? { type: this.componentType, custom_id: this.customId };
  }
}

export class ButtonInteraction extends MessageComponentInteraction {}

/** A choice in any kind of select. The collections that do not apply to its kind are empty. */
export class SelectMenuInteraction extends MessageComponentInteraction {
  readonly #data = this.raw.data as { values?: string[]; resolved?: APIInteractionDataResolved };
  readonly #resolved = new Resolved(this.#data.resolved);
  readonly values: string[] = this.#data.values ?? [];
  readonly users = this.#resolved.users;
  readonly members = this.#resolved.members;
  readonly roles = this.#resolved.roles;
  readonly channels = this.#resolved.channels;
}
