import type { APIInteraction, APIMessage } from "discord-api-types/v10";
import { limits } from "../../../core/limits/index.ts";
import { Queue } from "../queue.ts";
import type { ModalJson } from "./check-components.ts";
import { hasFlag, type MessageBody, type Outgoing, privateNotice, withFlag } from "./message.ts";
import { NOTICES, reportFailure, UserFacingError } from "./notices.ts";
import { Answer, type Callback, ErrorNumber, Flag } from "./protocol.ts";
import { type Call, callDiscord, DiscordAPIError, route } from "./rest.ts";

export const ORIGINAL = "@original";

/** Lets a page hold back the first answer until its state is stored. */
export interface Gate {
  /** Sends the first answer now, because the handler is about to make a call that must follow it. */
  release(): Promise<void>;
}

/**
 * What Discord is told about one interaction. The first answer goes inline, in the response to Discord's request.
 * Quire may have spent it on a deferral, so each method also knows how to say the same thing by webhook.
 */
export class Responder {
  readonly raw: APIInteraction;
  readonly arrivedAt: number;
  readonly #inline = Promise.withResolvers<Callback>();
  readonly #calls = new Queue();
  gate: Gate | undefined;
  /** The handler's first answer, while the gate holds it back. */
  held: Callback | undefined;
  sent: Callback | undefined;
  /** The message that `editReply` means. */
  target = ORIGINAL;
  /** Told whenever Discord shows that message, and so its id. */
  onReplySeen: ((message: APIMessage) => Promise<void>) | undefined;
  /** Set when a page has changed, which answers a click as far as its handler is concerned. */
  isAnsweredByPage = false;
  #sentAt = 0;
  /** A reply that was promised with a deferral and is not yet written. */
  #owed: { isPrivate: boolean } | undefined;
  #hasPlaceholder = false;

  constructor(raw: APIInteraction, arrivedAt: number) {
    this.raw = raw;
    this.arrivedAt = arrivedAt;
  }

  get answer(): Promise<Callback> {
    return this.#inline.promise;
  }

  get owesReply(): boolean {
    return this.#owed !== undefined;
  }

  /** Calls `act` if nothing has been sent this long after the interaction arrived. */
  whenOverdue(afterMs: number, act: () => void): void {
    const timer = setTimeout(() => this.sent || act(), Math.max(0, this.arrivedAt + afterMs - Date.now()));
    void this.answer.then(() => clearTimeout(timer));
  }

  send(callback: Callback): void {
    if (this.sent) return;
    [this.sent, this.held, this.#sentAt] = [callback, undefined, Date.now()];
    this.#hasPlaceholder = callback.type === Answer.deferReply;
    this.#inline.resolve(callback);
  }

  /** Sends a page's answer. A reply that was held back, and is not that answer, follows by webhook. */
  sendAhead(callback: Callback): void {
    const { held } = this;
    this.send(callback);
    if (held === callback || held?.type !== Answer.reply) return;
    const reply = { body: held.data as MessageBody, files: [] };
    this.deferReply(hasFlag(reply.body, Flag.ephemeral));
    this.editReply(reply).catch((error: unknown) => reportFailure("A reply", error));
  }

  #offer(callback: Callback): void {
    if (this.gate) this.held = callback;
    else this.send(callback);
  }

  deferReply(isPrivate: boolean): void {
    this.#owed = { isPrivate };
    if (!this.sent) this.#offer(deferral(isPrivate));
  }

  deferUpdate(): void {
    if (!this.sent) this.#offer({ type: Answer.deferUpdate });
  }

  showModal(modal: ModalJson): void {
    if (!this.sent) this.#offer({ type: Answer.modal, data: modal });
    else if (this.sent.type !== Answer.modal) {
      const cause =
        "A modal must be the first answer, and this came too late. Set `opensModal` on its control or command.";
      throw new UserFacingError(NOTICES.tooSlow, cause);
    }
  }

  /** Gives the message only when it went by webhook: an inline answer has no id. */
  async reply(message: Outgoing): Promise<APIMessage | undefined> {
    const isPrivate = hasFlag(message.body, Flag.ephemeral);
    // A click that is run again after a crash has had its reply already.
    if (this.sent?.type === Answer.reply && !this.sent.data) return undefined;
    if (!this.sent && message.files.length === 0) {
      this.#offer({ type: Answer.reply, data: message.body });
      return undefined;
    }
    this.deferReply(isPrivate);
    return this.editReply(message);
  }

  async update(message: Outgoing): Promise<void> {
    const { body, files } = withFlag(message, Flag.ephemeral, false);
    if (!this.sent && files.length === 0) return this.#offer({ type: Answer.update, data: body });
    this.deferUpdate();
    await this.editReply(message);
  }

  editReply(message: Outgoing): Promise<APIMessage> {
    return this.#after(() => (this.#owed ? this.#writeReply(message) : this.#onReply("PATCH", message)));
  }

  followUp(message: Outgoing): Promise<APIMessage> {
    return this.#after(() => (this.#hasPlaceholder ? this.#writeReply(message) : this.#post(message)));
  }

  fetchReply(): Promise<APIMessage> {
    return this.#after(() => this.#onReply("GET"));
  }

  async deleteReply(): Promise<void> {
    await this.#after(() => this.#call("DELETE", this.target));
  }

  /** Tells the user something privately, in place of whatever is held back. It never throws. */
  async notify(text: string): Promise<void> {
    const notice = privateNotice(text);
    if (!this.sent) return this.send({ type: Answer.reply, data: notice.body });
    await this.followUp(notice).catch((error: unknown) => reportFailure("A notice", error));
  }

  /** Resolves once Discord has had time to take the first answer. */
  async delivered(): Promise<void> {
    if (!this.sent) await this.gate?.release();
    await this.answer;
    const lead = this.#sentAt + limits.discord.answerLeadMs - Date.now();
    if (lead > 0) await scheduler.wait(lead);
  }

  #after<Result>(call: () => Promise<Result>): Promise<Result> {
    return this.#calls.run(async () => {
      await this.delivered();
      return call();
    });
  }

  async #writeReply(message: Outgoing): Promise<APIMessage> {
    const isPrivate = this.#owed?.isPrivate === true || hasFlag(message.body, Flag.ephemeral);
    const fitsPlaceholder = this.#hasPlaceholder && (!isPrivate || hasFlag(this.sent?.data, Flag.ephemeral));
    const reply = fitsPlaceholder ? await this.#onReply("PATCH", message) : await this.#replyApart(message, isPrivate);
    [this.#owed, this.#hasPlaceholder] = [undefined, false];
    return reply;
  }

  // The first follow-up would take a public placeholder's place and its visibility, so that is filled first.
  async #replyApart(message: Outgoing, isPrivate: boolean): Promise<APIMessage> {
    if (this.#hasPlaceholder)
      await this.#call("PATCH", ORIGINAL, privateNotice(NOTICES.answeredPrivately)).catch(unlessDeleted);
    const reply = await this.#post(withFlag(message, Flag.ephemeral, isPrivate));
    this.target = reply.id;
    await this.onReplySeen?.(reply);
    if (this.#hasPlaceholder) await this.#call("DELETE", ORIGINAL).catch(() => undefined);
    return reply;
  }

  async #onReply(method: "GET" | "PATCH", message?: Outgoing): Promise<APIMessage> {
    const reply = await this.#call(method, this.target, message);
    await this.onReplySeen?.(reply);
    return reply;
  }

  #post(message: Outgoing): Promise<APIMessage> {
    const path = route`/webhooks/${this.raw.application_id}/${this.raw.token}`;
    return callDiscord({ method: "POST", path, ...message });
  }

  #call(method: Call["method"], target: string, message?: Outgoing): Promise<APIMessage> {
    const path = route`/webhooks/${this.raw.application_id}/${this.raw.token}/messages/${target}`;
    return callDiscord({ method, path, ...(message && asEdit(message)) });
  }
}

function unlessDeleted(error: unknown): void {
  if (!(error instanceof DiscordAPIError && error.code === ErrorNumber.unknownMessage)) throw error;
}

export function deferral(isPrivate: boolean): Callback {
  return { type: Answer.deferReply, data: isPrivate ? { flags: Flag.ephemeral } : undefined };
}

/** Without the flags that are fixed when a message is made. */
export function asEdit(message: Outgoing): Outgoing {
  return withFlag(message, Flag.ephemeral | Flag.silent, false);
}
