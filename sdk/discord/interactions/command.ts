import type { APIApplicationCommandInteraction, APIInteractionDataResolved, APIMessage } from "discord-api-types/v10";
import { Message } from "../structures/message.ts";
import type { GuildMember, User } from "../structures/people.ts";
import { Resolved } from "../structures/resolved.ts";
import { CommandInteractionOptionResolver } from "./options.ts";
import { RepliableInteraction } from "./repliable.ts";

export class CommandInteraction extends RepliableInteraction<APIApplicationCommandInteraction> {
  readonly commandId: string = this.raw.data.id;
  readonly commandName: string = this.raw.data.name;
  readonly commandType: number = this.raw.data.type;
  readonly options = new CommandInteractionOptionResolver(this.raw.data);
}

export class ChatInputCommandInteraction extends CommandInteraction {}

export class ContextMenuCommandInteraction extends CommandInteraction {
  readonly targetId: string = (this.raw.data as { target_id: string }).target_id;
}

export class UserContextMenuCommandInteraction extends ContextMenuCommandInteraction {
  readonly #resolved = new Resolved((this.raw.data as { resolved: APIInteractionDataResolved }).resolved);
  readonly targetUser = this.#resolved.users.get(this.targetId) as User;
  readonly targetMember: GuildMember | null = this.#resolved.members.get(this.targetId) ?? null;
}

export class MessageContextMenuCommandInteraction extends ContextMenuCommandInteraction {
  get targetMessage(): Message {
    const { resolved } = this.raw.data as { resolved: { messages: Record<string, APIMessage> } };
    return new Message(resolved.messages[this.targetId] as APIMessage, this.guildId);
  }
}
