import type { APIInteraction, APIMessage } from "discord-api-types/v10";
import { Queue } from "../queue.ts";
import { Message } from "../structures/message.ts";
import { checkModal, type ModalJson } from "../wire/check-components.ts";
import { checkMessage } from "../wire/check-message.ts";
import { flagsOf, type MessageOptions, type Outgoing, toOutgoing } from "../wire/message.ts";
import { type Encodable, encode, Flag, Incoming } from "../wire/protocol.ts";
import { tracked } from "../work.ts";
import { BaseInteraction, RESPONDER } from "./base.ts";
import { type Answered, type Fetching, InteractionResponse } from "./response.ts";

export type InteractionReplyOptions = MessageOptions & Fetching;

/** An interaction that can be answered with a message. */
export class RepliableInteraction<Raw extends APIInteraction = APIInteraction> extends BaseInteraction<Raw> {
  replied = false;
  deferred = false;
  /** Calls that the handler did not await still reach Discord in the order in which it made them. */
  readonly #steps = new Queue();

  reply<const Options extends string | InteractionReplyOptions>(options: Options): Promise<Answered<Options>> {
    return this.answerFirst("replied", options, async () => this[RESPONDER].reply(await this.prepare(options)));
  }

  deferReply<const Options extends Pick<MessageOptions, "ephemeral" | "flags"> & Fetching>(
    options = {} as Options,
  ): Promise<Answered<Options>> {
    const isPrivate = (flagsOf(options) & Flag.ephemeral) !== 0;
    return this.answerFirst("deferred", options, () => this[RESPONDER].deferReply(isPrivate));
  }

  showModal(modal: Encodable<{ title: string; custom_id: string; components: readonly object[] }>): Promise<unknown> {
    return this.answerFirst("replied", {}, () => {
      if (this.type === Incoming.modalSubmit) throw new Error("Discord does not let a modal open another modal.");
      const json = encode(modal) as ModalJson;
      const encoded = { ...json, components: json.components.map((component) => encode(component)) };
      checkModal(encoded);
      this[RESPONDER].showModal(encoded);
    });
  }

  editReply(options: string | MessageOptions): Promise<Message> {
    return this.#later(async () => {
      const reply = await this[RESPONDER].editReply(await this.prepare(options, true));
      this.replied = true;
      return this.#message(reply);
    });
  }

  followUp(options: string | MessageOptions): Promise<Message> {
    return this.#later(async () => this.#message(await this[RESPONDER].followUp(await this.prepare(options))));
  }

  fetchReply(): Promise<Message> {
    return this.#later(async () => this.#message(await this[RESPONDER].fetchReply()));
  }

  deleteReply(): Promise<void> {
    return this.#later(() => this[RESPONDER].deleteReply());
  }

  /** @internal */
  protected answerFirst<Options extends string | Fetching>(
    mark: "replied" | "deferred",
    options: Options,
    answer: () => unknown,
  ): Promise<Answered<Options>> {
    return tracked(async () => {
      if (this.replied || this.deferred) throw new Error("This interaction has already been replied to or deferred.");
      this[mark] = true;
      try {
        await this.#steps.run(answer);
      } catch (error) {
        this[mark] = false;
        throw error;
      }
      return (await this.#outcome(typeof options === "string" ? {} : options)) as Answered<Options>;
    });
  }

  async #outcome({ fetchReply, withResponse }: Fetching): Promise<object> {
    if (withResponse) return { resource: { message: await this.fetchReply() } };
    return fetchReply ? this.fetchReply() : new InteractionResponse(this);
  }

  /** @internal */
  protected async prepare(options: string | MessageOptions, isEdit = false): Promise<Outgoing> {
    const message = await toOutgoing(options);
    checkMessage("A reply", message, { isEdit, fileBytes: this.raw.attachment_size_limit });
    return message;
  }

  #later<Result>(step: () => Promise<Result>): Promise<Result> {
    return tracked(() =>
      this.#steps.run(() => {
        if (this.replied || this.deferred || this[RESPONDER].isAnsweredByPage) return step();
        throw new Error("This interaction has not been replied to or deferred yet.");
      }),
    );
  }

  #message(raw: APIMessage): Message {
    return new Message(raw, this.guildId);
  }
}

/** An interaction that may come from a message, which it can then change. */
export class UpdatingInteraction<Raw extends APIInteraction = APIInteraction> extends RepliableInteraction<Raw> {
  update<const Options extends string | InteractionReplyOptions>(options: Options): Promise<Answered<Options>> {
    return this.answerFirst("replied", options, async () => {
      this.#requireMessage();
      await this[RESPONDER].update(await this.prepare(options, true));
    });
  }

  deferUpdate<const Options extends Fetching>(options = {} as Options): Promise<Answered<Options>> {
    return this.answerFirst("deferred", options, () => {
      this.#requireMessage();
      this[RESPONDER].deferUpdate();
    });
  }

  #requireMessage(): void {
    if (!this.raw.message) throw new Error("This modal was not opened from a message, so there is none to update.");
  }
}
