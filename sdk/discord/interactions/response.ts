import type { Message } from "../structures/message.ts";
import type { MessageOptions } from "../wire/message.ts";
import type { RepliableInteraction } from "./repliable.ts";

/** Asks for the message of a first answer, at the cost of a call to Discord. */
export interface Fetching {
  fetchReply?: boolean;
  withResponse?: boolean;
}

/** What a first answer resolves to, given its options. */
export type Answered<Options> = Options extends { fetchReply: true }
  ? Message
  : Options extends { withResponse: true }
    ? { resource: { message: Message } }
    : InteractionResponse;

/** A handle on a first answer, whose message Discord has not shown yet. */
export class InteractionResponse {
  readonly interaction: RepliableInteraction;

  /** @internal */
  constructor(interaction: RepliableInteraction) {
    this.interaction = interaction;
  }

  fetch(): Promise<Message> {
    return this.interaction.fetchReply();
  }

  edit(options: string | MessageOptions): Promise<Message> {
    return this.interaction.editReply(options);
  }

  delete(): Promise<void> {
    return this.interaction.deleteReply();
  }
}
