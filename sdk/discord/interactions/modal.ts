import type { Collection } from "@discordjs/collection";
import type { APIModalSubmitInteraction } from "discord-api-types/v10";
import type { Channel } from "../structures/channel.ts";
import { type Attachment, Message } from "../structures/message.ts";
import type { Role, User } from "../structures/people.ts";
import { Resolved } from "../structures/resolved.ts";
import { allComponents, type ComponentJson } from "../wire/protocol.ts";
import { UpdatingInteraction } from "./repliable.ts";

export interface ModalField {
  customId: string;
  type: number;
  /** Of a text input, a radio group or a checkbox. */
  value?: string | boolean | null;
  /** Of a select, a checkbox group or a file upload. */
  values?: string[];
}

/** What was entered in a modal, by the custom id of each input. */
export class ModalSubmitFields {
  readonly fields = new Map<string, ModalField>();
  readonly #resolved: Resolved;

  /** @internal */
  constructor({ components, resolved }: APIModalSubmitInteraction["data"]) {
    this.#resolved = new Resolved(resolved);
    for (const { custom_id: customId, type, value, values } of allComponents(components as ComponentJson[])) {
      if (customId !== undefined) this.fields.set(customId, { customId, type, value, values: values as string[] });
    }
  }

  getField(customId: string): ModalField {
    const field = this.fields.get(customId);
    if (!field) throw new Error(`The modal has no input "${customId}".`);
    return field;
  }

  getTextInputValue(customId: string): string {
    return String(this.getField(customId).value ?? "");
  }

  getStringSelectValues(customId: string): string[] {
    return this.getField(customId).values ?? [];
  }

  getCheckboxGroup(customId: string): string[] {
    return this.getStringSelectValues(customId);
  }

  getRadioGroup(customId: string): string | null {
    return this.getTextInputValue(customId) || null;
  }

  getCheckbox(customId: string): boolean {
    return this.getField(customId).value === true;
  }

  getSelectedUsers(customId: string): Collection<string, User> {
    return this.#chosen(customId, this.#resolved.users);
  }

  getSelectedRoles(customId: string): Collection<string, Role> {
    return this.#chosen(customId, this.#resolved.roles);
  }

  getSelectedChannels(customId: string): Collection<string, Channel> {
    return this.#chosen(customId, this.#resolved.channels);
  }

  getUploadedFiles(customId: string): Collection<string, Attachment> {
    return this.#chosen(customId, this.#resolved.attachments);
  }

  #chosen<Value>(customId: string, all: Collection<string, Value>): Collection<string, Value> {
    const ids = this.getStringSelectValues(customId);
    return all.filter((_, id) => ids.includes(id));
  }
}

export class ModalSubmitInteraction extends UpdatingInteraction<APIModalSubmitInteraction> {
  readonly customId: string = this.raw.data.custom_id;
  readonly fields = new ModalSubmitFields(this.raw.data);

  get message(): Message | null {
    return this.raw.message ? new Message(this.raw.message, this.guildId) : null;
  }

  isFromMessage(): this is this & { message: Message } {
    return this.raw.message !== undefined;
  }
}
