import type { APIMessage } from "discord-api-types/v10";
import { limits } from "../../core/limits/index.ts";
import { announce } from "../../sdk/discord/interactions/announce.ts";
import { createPageInteraction, type PageInteraction } from "../../sdk/discord/interactions/create.ts";
import type { ControlAddress } from "../../sdk/discord/pages/custom-id.ts";
import { handlingPage } from "../../sdk/discord/pages/outside.ts";
import { classOf } from "../../sdk/discord/pages/page.ts";
import { NOTICES, reportFailure } from "../../sdk/discord/wire/notices.ts";
import { Answer } from "../../sdk/discord/wire/protocol.ts";
import type { Responder } from "../../sdk/discord/wire/responder.ts";
import { findPageClass } from "../../workers/interactions/catalogue.ts";
import { admit } from "./admission.ts";
import { adopt, sightingOf } from "./adoption.ts";
import { answerClick } from "./answer.ts";
import type { PageHost } from "./host.ts";
import type { InboxEntry } from "./storage.ts";
import { appearanceOf, type StoredPage } from "./stored-page.ts";
import { Turn } from "./turn.ts";

/** What the inbox needs to know of a click, besides the interaction. */
export type Ticket = Pick<InboxEntry, "order" | "origin" | "replays">;

/**
 * One interaction with a page, from its arrival to its answer. A quick one is a transaction: its handler runs,
 * its state is stored, and only then is it answered. One that has to be answered sooner goes into the inbox
 * first, and is run again if the process dies before it ends.
 */
export class Click {
  readonly #host: PageHost;
  readonly #responder: Responder;
  readonly #interaction: PageInteraction;
  readonly #address: ControlAddress;
  readonly #ticket: Ticket;
  readonly #turn: Turn;
  /** Set once the handler has been let in. */
  #undo: StoredPage["undo"] = null;
  #isInInbox: boolean;
  #isAbandoned = false;
  #isOver = false;

  constructor(host: PageHost, responder: Responder, address: ControlAddress, ticket: Ticket) {
    this.#host = host;
    this.#responder = responder;
    this.#interaction = createPageInteraction(responder);
    this.#address = address;
    this.#ticket = ticket;
    this.#isInInbox = ticket.replays > 0;
    this.#turn = new Turn(host, this.#interaction);
    this.#turn.onChange = () => {
      responder.isAnsweredByPage = true;
      return responder.sent && this.#checkpoint();
    };
    responder.gate = { release: () => this.#checkpoint() };
  }

  async run(): Promise<void> {
    this.#responder.whenOverdue(limits.discord.deferAfterMs, () => this.#onOverdue());
    await this.#host.queue.run(async () => {
      let notice: string | undefined;
      const act = async (): Promise<void> => {
        notice = await this.#handle();
      };
      const failLate = (error: unknown): Promise<void> =>
        this.#isOver ? this.#responder.notify(this.#report(error)) : Promise.reject(error);
      try {
        await this.#host.takeTurn(this.#turn, () => act().catch(failLate));
      } catch (error) {
        notice = this.#report(error);
        this.#responder.held = undefined;
      }
      this.#finish(notice);
    });
  }

  /** Gives a notice for the user when the handler was not run. */
  async #handle(): Promise<string | undefined> {
    const [host, interaction] = [this.#host, this.#interaction];
    if (!host.storage.page) await adopt(host, this.#address.instance, sightingOf(interaction), true);
    const stored = host.storage.page;
    const Kind = stored && (await findPageClass(stored.pageId));
    if (!stored || !Kind) return NOTICES.unknownControl;
    if (Kind.openerOnly && stored.openerId && stored.openerId !== interaction.user.id) return NOTICES.notYours;
    if (this.#isAbandoned) return undefined;
    if (stored.isDeleted) host.storage.update({ isDeleted: false, expiresAt: null });
    host.expireIfDue();

    let notice: string | undefined;
    await this.#turn.work.run(async () => {
      const page = stored.ending === "blank" || stored.ending === "delete" ? undefined : await this.#turn.wake();
      if (!page || host.storage.hasSeen(interaction.id)) return;
      const handler = admit(host, page, interaction, this.#address);
      const current = host.storage.page;
      if (!handler || !current || current.ending) {
        notice = current?.ending ? NOTICES.closed : NOTICES.changed;
        return;
      }
      this.#undo = { ...appearanceOf(current), interactionId: interaction.id };
      host.extendLife(classOf(page));
      host.cache.keep(page);
      await handlingPage.run(page, () => announce(interaction).then(handler));
    });
    await this.#turn.save();
    return notice;
  }

  #finish(notice: string | undefined): void {
    const { storage } = this.#host;
    const { id } = this.#interaction;
    const isRepeat = storage.hasSeen(id);
    this.#isOver = true;
    if (this.#isInInbox) storage.takeFromInbox(id);
    if (storage.page?.undo?.interactionId === id) storage.update({ undo: null });
    if (!isRepeat && (this.#undo || notice === NOTICES.changed)) storage.markSeen(id);

    const showsPage = notice === undefined || notice === NOTICES.changed || notice === NOTICES.closed;
    if (showsPage || this.#responder.sent) this.#answer(isRepeat);
    if (notice && !this.#isAbandoned) void this.#responder.notify(notice);
  }

  /** Stores the work so far and shows it, while the handler carries on. */
  async #checkpoint(): Promise<void> {
    await this.#turn.save();
    if (this.#isOver) return;
    if (this.#turn.hasChanged) this.#host.storage.update({ undo: this.#undo });
    this.#answer(false);
    this.#putInInbox();
  }

  #answer(isRepeat: boolean): void {
    const isBehind = this.#turn.hasChanged || this.#address.revision !== this.#host.storage.page?.revision;
    answerClick(this.#host, this.#responder, { isBehind, isRepeat });
  }

  #onOverdue(): void {
    const responder = this.#responder;
    if (!responder.held && this.#host.drawing?.controls.get(this.#address.control)?.props.opensModal) {
      responder.whenOverdue(limits.discord.lastAnswerMs, () => {
        this.#isAbandoned = !responder.held;
        if (responder.held) this.#acknowledge();
        else void responder.notify(NOTICES.tooSlow);
      });
    } else this.#acknowledge();
  }

  #acknowledge(): void {
    this.#responder.send(this.#responder.held ?? { type: Answer.deferUpdate });
    this.#putInInbox();
    // A render that fails here fails again when the handler ends, and is reported then.
    if (this.#turn.hasChanged) this.#checkpoint().catch(() => undefined);
  }

  #putInInbox(): void {
    const { raw, arrivedAt, sent } = this.#responder;
    if (this.#isInInbox || !sent) return;
    this.#isInInbox = true;
    this.#host.storage.putInInbox({ v: 1, ...this.#ticket, raw, arrivedAt, answer: sent.type });
  }

  #report(error: unknown): string {
    const message = this.#interaction.raw.message as APIMessage;
    const { page } = this.#host.storage;
    return reportFailure(`${page ? `Page "${page.pageId}"` : "Finding the page"} in message ${message.id}`, error);
  }
}
