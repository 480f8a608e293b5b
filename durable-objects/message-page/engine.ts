import type { APIInteraction } from "discord-api-types/v10";
import { limits } from "../../core/limits/index.ts";
import type { ControlAddress } from "../../sdk/discord/pages/custom-id.ts";
import { runningHome } from "../../sdk/discord/pages/home.ts";
import type { Lookup, Sighting } from "../../sdk/discord/pages/objects.ts";
import { hasFlag, privateNotice } from "../../sdk/discord/wire/message.ts";
import { NOTICES, reportFailure } from "../../sdk/discord/wire/notices.ts";
import { Answer, type Callback, Flag } from "../../sdk/discord/wire/protocol.ts";
import { Responder } from "../../sdk/discord/wire/responder.ts";
import { dispatch } from "../../workers/interactions/dispatch.ts";
import { pageAddressOf } from "../../workers/interactions/payload.ts";
import { inDiscordScope } from "../../workers/interactions/scope.ts";
import { adopt, Drafts } from "./adoption.ts";
import { Click, type Ticket } from "./click.ts";
import { PageHost } from "./host.ts";
import { type InboxEntry, Storage } from "./storage.ts";
import type { Turn } from "./turn.ts";

/** All that a `MessagePage` does, loaded when one is first used. */
export class Engine {
  readonly host: PageHost;
  readonly drafts: Drafts;
  readonly #storage: Storage;
  /** Interactions that are unanswered, or whose handlers have not ended. A redelivery shares their answer. */
  readonly #running = new Map<string, Responder>();
  #lastOrder = 0;

  static async start({ storage }: DurableObjectState): Promise<Engine> {
    const engine = new Engine(new Storage(storage, await storage.getAlarm()));
    for (const entry of engine.#storage.inbox()) engine.#replay(entry);
    engine.#settleDeferred();
    return engine;
  }

  private constructor(storage: Storage) {
    this.#storage = storage;
    this.host = new PageHost(storage);
    this.drafts = new Drafts(this.host);
  }

  async interact(raw: APIInteraction, arrivedAt: number, origin: string): Promise<Callback> {
    const running = this.#running.get(raw.id);
    if (running) return running.answer;
    const responder = new Responder(raw, arrivedAt);
    const address = pageAddressOf(raw);
    if (!address) return this.#runOnce(responder, origin);
    if (this.host.queue.length >= limits.discord.waitingClicks) {
      return { type: Answer.reply, data: privateNotice(NOTICES.busy).body };
    }
    this.#click(responder, address, { order: ++this.#lastOrder, origin, replays: 0 });
    return responder.answer;
  }

  adopt(instance: string, message: Sighting): Promise<void> {
    // A page that is here already is not made to wait for the queue, where its own handler may be the caller.
    if (this.#storage.page) return Promise.resolve();
    return this.host.queue.run(async () => {
      if (!this.#storage.page) await this.#inScope(() => adopt(this.host, instance, message, false));
      this.#inScope(() => this.host.publisher.publish());
    });
  }

  change(act: (turn: Turn) => unknown): Promise<Lookup> {
    return this.#inScope(() => this.host.change(act));
  }

  /** Each part does what is due, and asks for the next alarm that it needs. */
  async onAlarm(): Promise<void> {
    const storage = this.#storage;
    storage.alarmRang();
    try {
      if (this.#running.size > 0) storage.watch();
      storage.dropNoteIfOld("receipt");
      this.#inScope(() => {
        if (this.host.isActive) this.host.expireIfDue();
        this.host.publisher.publish();
      });
      await this.drafts.tidy();
      await storage.vanishIfEmpty();
    } catch (error) {
      reportFailure("A page's alarm", error);
      storage.wakeBy(Date.now() + limits.discord.receiptMs);
    }
  }

  /** Runs a command, or anything else that belongs to no page, and keeps its answer for a redelivery. */
  async #runOnce(responder: Responder, origin: string): Promise<Callback> {
    const receipt = this.#storage.note("receipt");
    if (receipt) return receipt.answer;
    const done = this.#track(responder, origin, () => dispatch(responder));
    const answer = await responder.answer;
    const until = Date.now() + limits.discord.receiptMs;
    this.#storage.putNote("receipt", { v: 1, answer, until });
    if (answer.type === Answer.deferReply) {
      this.#storage.putNote("deferred", { v: 1, raw: responder.raw, origin, until });
      // Alarms keep the object in memory while a deferred handler works, and wake it if the process dies.
      this.#storage.watch();
      void done.then(() => this.#storage.dropNote("deferred"));
    }
    return answer;
  }

  /** A command that died with the process is not run again, but its user is not left waiting for it. */
  #settleDeferred(): void {
    const [deferred, receipt] = [this.#storage.note("deferred"), this.#storage.note("receipt")];
    if (!deferred || !receipt) return;
    const responder = new Responder(deferred.raw, Date.now());
    responder.send(receipt.answer);
    console.error(`Interaction ${deferred.raw.id} was interrupted, and will not be run again.`);
    void this.#track(responder, deferred.origin, async () => {
      const reply = await responder.fetchReply().catch(() => undefined);
      if (hasFlag(reply, Flag.loading)) await responder.notify(NOTICES.interrupted);
      this.#storage.dropNote("deferred");
    });
  }

  #click(responder: Responder, address: ControlAddress, ticket: Ticket): void {
    void this.#track(responder, ticket.origin, () => new Click(this.host, responder, address, ticket).run());
  }

  #track(responder: Responder, origin: string, run: () => Promise<void>): Promise<unknown> {
    const { raw } = responder;
    this.#running.set(raw.id, responder);
    return this.#inScope(async () => run(), origin, raw)
      .catch((error: unknown) => responder.notify(reportFailure(`Interaction ${raw.id}`, error)))
      .then(() => responder.answer)
      .finally(() => this.#running.delete(raw.id));
  }

  /** Runs a click again that Discord had an answer to when the process died. */
  #replay(entry: InboxEntry): void {
    const { raw, order, origin } = entry;
    const [address, replays, page] = [pageAddressOf(raw), entry.replays + 1, this.#storage.page];
    this.#lastOrder = order;
    if (address && page?.undo?.interactionId === raw.id) {
      const { interactionId: _, ...before } = page.undo;
      address.revision = page.revision + 1;
      this.#storage.update({ ...before, revision: address.revision, undo: null });
    }
    const responder = new Responder(raw, entry.arrivedAt);
    responder.send({ type: entry.answer });
    if (address && replays <= limits.discord.replays) {
      this.#storage.putInInbox({ ...entry, replays });
      this.#click(responder, address, { order, origin, replays });
    } else this.#giveUp(responder, origin);
  }

  /** A click that keeps dying may be what kills the process. */
  #giveUp(responder: Responder, origin: string): void {
    const { id } = responder.raw;
    console.error(`Interaction ${id} was interrupted too many times, and will not be run again.`);
    this.#storage.takeFromInbox(id);
    this.#storage.markSeen(id);
    this.#inScope(() => this.host.publisher.publish());
    void this.#track(responder, origin, () => responder.notify(NOTICES.interrupted));
  }

  #inScope<Result>(work: () => Result, origin = this.#storage.page?.origin ?? "", raw?: APIInteraction): Result {
    return runningHome.run(this.host, () => inDiscordScope(origin, raw ?? null, work));
  }
}
